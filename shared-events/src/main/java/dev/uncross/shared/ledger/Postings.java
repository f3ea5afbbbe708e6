package dev.uncross.shared.ledger;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Money;
import java.util.List;

/**
 * What an event does to the ledger. It takes nothing but the event, so an account and the bank meet
 * in a third account: every deposit passes through {@code DEPOSITS_AWAITED}, whether its line comes
 * in the same append or days later, and every payment through {@code PAYMENTS_UNDER_WAY}.
 */
public final class Postings {
  private Postings() {}

  /** They add up to zero, and there are none for an event that moves no money. */
  public static List<Posting> of(Event event) {
    return event.postings();
  }

  /** None if the two accounts are the same. */
  public static List<Posting> move(Money amount, LedgerAccount debit, LedgerAccount credit) {
    return debit == credit
        ? List.of()
        : List.of(new Posting(debit, amount), new Posting(credit, amount.negated()));
  }
}
