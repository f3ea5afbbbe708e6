package dev.uncross.shared.calendar;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;

/** Monday to Friday without the Dutch holidays, to which a market can add and remove dates. */
public record WorkingDays(List<LocalDate> addedHolidays, List<LocalDate> removedHolidays) {
  /** When a working day begins: the book reopens, is published, and idle cash goes back. */
  public static final LocalTime START = LocalTime.of(9, 0);

  /** When the book stops being published (rule 5.3). */
  public static final LocalTime END = LocalTime.of(17, 30);

  public boolean contains(LocalDate date) {
    boolean weekend =
        date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
    boolean holiday =
        addedHolidays.contains(date)
            || (DutchHolidays.contains(date) && !removedHolidays.contains(date));
    return !weekend && !holiday;
  }

  public LocalDate onOrAfter(LocalDate date) {
    return nearest(date, 1);
  }

  public LocalDate after(LocalDate date) {
    return nearest(date.plusDays(1), 1);
  }

  /** The earliest of the {@code count} working days that precede {@code date}. */
  public LocalDate before(LocalDate date, int count) {
    LocalDate day = date;
    for (int i = 0; i < count; i++) {
      day = nearest(day.minusDays(1), -1);
    }
    return day;
  }

  /** The first start of a working day that is strictly later than {@code instant}. */
  public Instant nextStart(Instant instant) {
    LocalDate day = onOrAfter(Amsterdam.dateOf(instant));
    Instant start = Amsterdam.at(day, START);
    return start.isAfter(instant) ? start : Amsterdam.at(after(day), START);
  }

  /** The latest moment of a working day's hours that is not later than {@code instant}. */
  public Instant lastWorkingMoment(Instant instant) {
    LocalDate day = Amsterdam.dateOf(instant);
    if (!contains(day) || instant.isBefore(Amsterdam.at(day, START))) {
      day = before(day, 1);
    }
    Instant end = Amsterdam.at(day, END);
    return instant.isBefore(end) ? instant : end;
  }

  private LocalDate nearest(LocalDate from, int step) {
    LocalDate day = from;
    while (!contains(day)) {
      day = day.plusDays(step);
    }
    return day;
  }
}
