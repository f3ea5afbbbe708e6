package dev.uncross.query.machinery.read;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.shared.event.Event;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A point in the past, as a business time, a journal position or both. With neither it is now. */
public record Moment(@Nullable Instant asOf, @Nullable Long asOfPosition) {
  public static final Moment NOW = new Moment(null, null);

  /** Whether an event had happened by then; one at that very time or position had. */
  public boolean includes(long position, Event event) {
    return (asOf == null || !event.at().isAfter(asOf))
        && (asOfPosition == null || position <= asOfPosition);
  }

  public long lastPosition() {
    return requireNonNullElse(asOfPosition, Long.MAX_VALUE);
  }
}
