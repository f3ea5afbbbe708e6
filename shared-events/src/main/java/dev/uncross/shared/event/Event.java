package dev.uncross.shared.event;

import dev.uncross.shared.ledger.Posting;
import java.time.Instant;
import java.util.List;

/**
 * A fact in the journal.
 *
 * <p>An event carries what was decided, so reading it never depends on today's rules. It holds no
 * personal data: a field whose name ends in {@code Ref} points to a value kept outside the journal.
 */
public interface Event {
  /** The business time: the venue's clock when the fact was decided. */
  Instant at();

  /** The name of the stream that this event belongs to. */
  String stream();

  /**
   * Its double entry in the ledger. Money is kept only in accounts and at the bank, so only their
   * events have any, and each of those must say which.
   */
  default List<Posting> postings() {
    return List.of();
  }
}
