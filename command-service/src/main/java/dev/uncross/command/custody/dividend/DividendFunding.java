package dev.uncross.command.custody.dividend;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.suspense.Assignment;
import dev.uncross.command.custody.suspense.Destination;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.MarketCommand.NoteFunding;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.money.Money;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Changes what an issuer is taken to have paid in for a dividend. */
@Component
record DividendFunding(Custody custody) implements Destination {
  @Override
  public Set<Resolution> resolutions() {
    return Set.of(Resolution.DIVIDEND);
  }

  @Override
  public BankLine take(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef) {
    int number = Destination.number("Dividend", wanted);
    DividendFunds dividend = custody.dividend(transaction, line.marketId(), number);
    if (dividend.cancelled() && line.isCredit()) {
      throw new Refusal(Code.WRONG_PHASE, "Dividend " + number + " has been cancelled.");
    }
    add(transaction, dividend, line.amount());
    return line;
  }

  @Override
  public void release(Transaction transaction, BankLine line, String reasonRef) {
    add(
        transaction,
        custody.dividend(transaction, line.marketId(), Integer.parseInt(line.targets().get(0))),
        line.amount().negated());
  }

  @Override
  public boolean fundsWork() {
    return true;
  }

  private static void add(Transaction transaction, DividendFunds dividend, Money amount) {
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
