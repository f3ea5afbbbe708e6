package dev.uncross.shared.ledger;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Money;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The balance of each ledger account, debits positive. */
public record Ledger(Map<LedgerAccount, Money> balances) {
  public static final Ledger EMPTY = new Ledger(Map.of());

  public Ledger after(Event event) {
    List<Posting> postings = event.postings();
    if (postings.isEmpty()) {
      return this;
    }
    Map<LedgerAccount, Money> next = new EnumMap<>(LedgerAccount.class);
    next.putAll(balances);
    postings.forEach(posting -> next.merge(posting.account(), posting.amount(), Money::plus));
    return new Ledger(next);
  }

  public Money debit(LedgerAccount account) {
    return balances.getOrDefault(account, Money.ZERO);
  }

  /** The same balance seen from the other side, as befits what the venue owes or owns. */
  public Money credit(LedgerAccount account) {
    return debit(account).negated();
  }
}
