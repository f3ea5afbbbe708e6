package dev.uncross.query.machinery.read;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import java.time.Duration;
import java.time.Instant;
import org.springframework.stereotype.Component;

/**
 * Finds where in the journal a moment lies, so that figures of one moment agree, and periods that
 * follow each other share no event.
 */
@Component
public record Positions(JournalReader journal) {
  /** How far business time can run back between two events, as the verifier allows. */
  private static final Duration SKEW = Duration.ofMinutes(5);

  /** The positions after one, up to and including another. */
  public record Range(long after, long upTo) {}

  public Range of(Days days) {
    return new Range(of(days.eve()), of(days.end()));
  }

  /** That of the earlier pages, if this is a later one. */
  public long of(Moment moment, Paging paging) {
    return paging
        .moment()
        .map(position -> Math.min(position, journal.head()))
        .orElseGet(() -> of(moment));
  }

  /**
   * The last before the first event that is later. All events of an append have one time, so a time
   * divides none.
   */
  public long of(Moment moment) {
    long last = Math.max(0, Math.min(moment.lastPosition(), journal.head()));
    Instant time = moment.asOf();
    if (time == null) {
      return last;
    }
    long safe = lastBy(time.minus(SKEW), last);
    for (StoredEvent stored : journal.scan(safe, last, Selection.EVERYTHING)) {
      if (stored.decode().at().isAfter(time)) {
        return stored.position() - 1;
      }
    }
    return last;
  }

  /**
   * By halving, which finds an event that is not after the time, though perhaps not the very last.
   */
  private long lastBy(Instant time, long last) {
    long low = 0;
    long high = last;
    while (low < high) {
      long middle = (low + high + 1) / 2;
      if (journal.at(middle).decode().at().isAfter(time)) {
        high = middle - 1;
      } else {
        low = middle;
      }
    }
    return low;
  }
}
