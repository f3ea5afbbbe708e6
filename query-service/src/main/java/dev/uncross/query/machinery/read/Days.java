package dev.uncross.query.machinery.read;

import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.Amsterdam;
import io.swagger.v3.oas.annotations.Parameter;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A stretch of Amsterdam dates, with both ends. An end that is left out is open. */
public record Days(
    @Parameter(description = "The first day, in Amsterdam") @Nullable LocalDate from,
    @Parameter(description = "The last day, which is included") @Nullable LocalDate to) {
  public static final Days ALL = new Days(null, null);

  public Days {
    if (from != null && to != null && to.isBefore(from)) {
      throw Refusal.invalid("to is " + to + ", which is before from, " + from + ".");
    }
  }

  public boolean includes(Instant time) {
    LocalDate day = Amsterdam.dateOf(time);
    return (from == null || !day.isBefore(from)) && (to == null || !day.isAfter(to));
  }

  /** The last moment before them. */
  public Moment eve() {
    return from == null
        ? new Moment(null, 0L)
        : new Moment(Amsterdam.startOf(from).minusNanos(1_000), null);
  }

  /** Their last moment. */
  public Moment end() {
    return to == null
        ? Moment.NOW
        : new Moment(Amsterdam.startOf(to.plusDays(1)).minusNanos(1_000), null);
  }
}
