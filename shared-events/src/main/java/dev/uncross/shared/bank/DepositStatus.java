package dev.uncross.shared.bank;

import dev.uncross.shared.calendar.WorkingDays;
import java.time.LocalDate;

/**
 * Where a deposit is. Reopening its line makes a confirmed one that was booked by hand wait again.
 */
public enum DepositStatus {
  /** Booked by hand, and on no statement yet. */
  AWAITING,
  /** Still on none, though they cover two working days after it. */
  OVERDUE,
  CONFIRMED,
  REVERSED;

  /** A deposit that was booked before this day is overdue unless a statement shows it. */
  public static LocalDate overdueBefore(LocalDate lastStatementDay, WorkingDays days) {
    return days.before(lastStatementDay.plusDays(1), 2);
  }
}
