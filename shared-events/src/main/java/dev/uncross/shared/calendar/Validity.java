package dev.uncross.shared.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;

/** How long an order lasts (rules 3.2 and 4.2). */
public final class Validity {
  private Validity() {}

  /** The last day of the month after the one in which the order was placed. */
  public static LocalDate lastDay(Instant placedAt) {
    return YearMonth.from(Amsterdam.dateOf(placedAt)).plusMonths(1).atEndOfMonth();
  }

  /** The first midnight after {@code instant} at which orders can expire: the end of its month. */
  public static Instant nextExpiry(Instant instant) {
    return Amsterdam.startOf(YearMonth.from(Amsterdam.dateOf(instant)).plusMonths(1).atDay(1));
  }
}
