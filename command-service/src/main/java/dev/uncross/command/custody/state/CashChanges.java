package dev.uncross.command.custody.state;

import static java.util.stream.Collectors.toMap;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.money.Money;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * What some events that are not stored yet will add to accounts' balances, and to the fees charged.
 */
public record CashChanges(Map<String, Money> byAccount, Money fees) {
  static final CashChanges NONE = new CashChanges(Map.of(), Money.ZERO);

  public static CashChanges of(List<? extends AccountEvent> events) {
    return new CashChanges(
        events.stream()
            .collect(
                toMap(
                    AccountEvent::accountId, AccountEvent::cashChange, Money::plus, TreeMap::new)),
        Money.sum(events.stream().map(AccountEvent::fees)));
  }

  /** As corrections, which first cancel as much of an account's waiting payments as they need. */
  CashChanges cancelling(CustodyBook book, Function<String, Money> balances) {
    Map<String, Money> changes = new TreeMap<>(byAccount);
    book.payments(PaymentStatus.WAITING)
        .filter(payment -> payment.accountId() != null)
        .forEach(
            payment ->
                changes.computeIfPresent(
                    payment.accountId(),
                    (accountId, change) ->
                        change.plus(
                            Collections.min(
                                List.of(
                                    payment.amount(),
                                    balances
                                        .apply(accountId)
                                        .plus(change)
                                        .negated()
                                        .atLeastZero())))));
    return new CashChanges(changes, fees);
  }

  Money balanceOf(AccountState account) {
    Money change = byAccount.get(account.accountId());
    return change == null ? account.balance() : account.balance().plus(change);
  }
}
