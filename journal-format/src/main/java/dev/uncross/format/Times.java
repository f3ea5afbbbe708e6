package dev.uncross.format;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/**
 * Reads a client's ISO 8601 times and dates, in the years 1 to 9999 that every part of the system
 * can hold.
 */
public final class Times {
  private Times() {}

  /** Needs an offset, and keeps microseconds. */
  public static Instant parse(String text) {
    OffsetDateTime time = OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC);
    checkYear(time.getYear());

    return time.toInstant().truncatedTo(ChronoUnit.MICROS);
  }

  public static LocalDate parseDate(String text) {
    LocalDate date = LocalDate.parse(text);
    checkYear(date.getYear());
    return date;
  }

  private static void checkYear(int year) {
    if (year < 1 || year > 9999) {
      throw new DateTimeException("The year " + year + " is out of range");
    }
  }
}
