package dev.uncross.shared.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** The venue's wall clock, summer time included. Every date in the rules is a date here. */
public final class Amsterdam {
  public static final ZoneId ZONE = ZoneId.of("Europe/Amsterdam");

  private Amsterdam() {}

  public static LocalDate dateOf(Instant instant) {
    return LocalDate.ofInstant(instant, ZONE);
  }

  public static Instant at(LocalDate date, LocalTime time) {
    return date.atTime(time).atZone(ZONE).toInstant();
  }

  public static Instant startOf(LocalDate date) {
    return at(date, LocalTime.MIDNIGHT);
  }

  /** ISO 8601 with the local offset, as in {@code 2027-01-06T14:00:00+01:00}. */
  public static String format(Instant instant) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(ZONE));
  }
}
