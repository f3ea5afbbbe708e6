package dev.uncross.query.custody.bank;

import dev.uncross.plumbing.custody.HoldFacts;
import dev.uncross.query.account.balance.MarketPast;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Set;

/** A market's accounts at a past moment. */
record PastRegister(MarketPast.Then then) implements HoldFacts.Register {
  @Override
  public Money fees() {
    return then.ledger().credit(LedgerAccount.FEES);
  }

  @Override
  public List<HoldFacts.Standing> withDebtors(Set<String> accountIds) {
    return then.accounts().stream()
        .filter(
            account -> account.balance().signum() < 0 || accountIds.contains(account.accountId()))
        .map(
            account ->
                new HoldFacts.Standing(
                    account.accountId(),
                    account.holderRef(),
                    account.balance(),
                    account.reservedCash(),
                    account.ibanRef(),
                    account.frozenAt() != null))
        .toList();
  }
}
