package dev.uncross.shared.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Set;

/**
 * The public holidays of the Algemene termijnenwet (rule 5.2(4)).
 *
 * <p>Computed here because holiday libraries read their data from files, which this module may not,
 * and follow custom rather than the statute on Good Friday and 5 May.
 */
public final class DutchHolidays {
  private static final Set<MonthDay> FIXED =
      Set.of(MonthDay.of(1, 1), MonthDay.of(5, 5), MonthDay.of(12, 25), MonthDay.of(12, 26));

  /** Good Friday, Easter Monday, Ascension and Whit Monday. */
  private static final Set<Long> DAYS_AFTER_EASTER = Set.of(-2L, 1L, 39L, 50L);

  private DutchHolidays() {}

  public static boolean contains(LocalDate date) {
    return FIXED.contains(MonthDay.from(date))
        || date.equals(kingsDay(date.getYear()))
        || DAYS_AFTER_EASTER.contains(ChronoUnit.DAYS.between(easterSunday(date.getYear()), date));
  }

  private static LocalDate kingsDay(int year) {
    LocalDate birthday = LocalDate.of(year, Month.APRIL, 27);
    return birthday.getDayOfWeek() == DayOfWeek.SUNDAY ? birthday.minusDays(1) : birthday;
  }

  /** The first Sunday after the paschal full moon of the Gregorian calendar. */
  private static LocalDate easterSunday(int year) {
    int century = year / 100;
    int lunarYear = year % 19;
    int moonShift = 15 + century - century / 4 - (8 * century + 13) / 25;
    int days = (19 * lunarYear + moonShift) % 30;
    if (days == 29 || (days == 28 && lunarYear > 10)) {
      days--;
    }
    LocalDate fullMoon = LocalDate.of(year, Month.MARCH, 21).plusDays(days);
    return fullMoon.with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
