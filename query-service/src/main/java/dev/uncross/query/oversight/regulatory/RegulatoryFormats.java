package dev.uncross.query.oversight.regulatory;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How MiFID II records write times and name trades. */
final class RegulatoryFormats {
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private RegulatoryFormats() {}

  static String time(Instant instant) {
    return UTC.format(instant);
  }

  /**
   * A round is one transaction. Its market is named by the position of its creation: letters and
   * digits only.
   */
  static String transactionId(long marketPosition, int round) {
    return "M" + marketPosition + "R" + round;
  }
}
