package dev.uncross.command.custody.suspense;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.MarketCommand.NoteFunding;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.money.Money;

/** Changes what an issuer is taken to have paid in for a dividend. */
final class Funding {
  private Funding() {}

  static void add(Transaction transaction, DividendFunds dividend, Money amount) {
    DividendFunds after = dividend.plus(amount);
    transaction.send(
        new NoteFunding(
            dividend.declared().marketId(), dividend.number(), after.funded(), transaction.now()));
    if (amount.signum() < 0 && !after.unfundedShares().isEmpty()) {
      Warnings.add(
          transaction,
          "Dividend %s has been paid to the holders, and this takes %s of its funding away. If that goes back to the issuer while the dividend stands, the market is short. Cancel the dividend first if it is wrong."
              .formatted(dividend.number(), amount.negated()));
    }
  }
}
