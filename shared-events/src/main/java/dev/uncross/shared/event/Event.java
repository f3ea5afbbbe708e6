package dev.uncross.shared.event;

import java.time.Instant;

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
}
