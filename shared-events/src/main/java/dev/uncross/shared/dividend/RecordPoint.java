package dev.uncross.shared.dividend;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a dividend divides the movements that count from those that came too late.
 *
 * @param position that of its record in the journal, if it was recorded when its time came. That
 *     settles what happened at the very same instant. Otherwise it is null, and the time alone
 *     decides.
 */
public record RecordPoint(Instant time, @Nullable Long position) {
  /** For a movement that is stored at this position, and counts from this time. */
  public boolean includes(long storedAt, Instant countsFrom) {
    return position == null ? !countsFrom.isAfter(time) : storedAt < position;
  }
}
