package dev.uncross.audit;

import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;

/** The rules' arithmetic, written out a second time. */
final class Sums {
  private static final ZoneId AMSTERDAM = ZoneId.of("Europe/Amsterdam");

  private Sums() {}

  static BigDecimal amount(long quantity, long cents) {
    return BigDecimal.valueOf(cents).multiply(BigDecimal.valueOf(quantity)).movePointLeft(2);
  }

  static BigDecimal toCents(BigDecimal exact) {
    return exact.setScale(2, RoundingMode.HALF_UP);
  }

  static BigDecimal executionFee(BigDecimal amount, MarketRules rules) {
    return toCents(amount.multiply(rules.executionFeeRate()));
  }

  /** What a bid holds back for so many certificates, apart from the standard fee. */
  static BigDecimal cost(long quantity, long cents, MarketRules rules) {
    BigDecimal amount = amount(quantity, cents);
    return amount.add(executionFee(amount, rules));
  }

  static LocalDateTime local(Instant instant) {
    return LocalDateTime.ofInstant(instant, AMSTERDAM);
  }

  static LocalDate day(Instant instant) {
    return local(instant).toLocalDate();
  }

  static Instant at(LocalDate day, LocalTime time) {
    return day.atTime(time).atZone(AMSTERDAM).toInstant();
  }

  static Instant midnight(LocalDate day) {
    return at(day, LocalTime.MIDNIGHT);
  }

  static Instant endOfMonth(Instant instant) {
    return midnight(day(instant).withDayOfMonth(1).plusMonths(1));
  }

  /** How many appends of 500 accounts so many take. */
  static int chunks(int accounts) {
    return (accounts + 499) / 500;
  }

  /** By ISO 11649. */
  static boolean isCreditorReference(String text) {
    return text.length() > 4
        && text.startsWith("RF")
        && (text.substring(4) + text.substring(0, 4))
                .chars()
                .map(each -> Character.digit(each, 36))
                .reduce(0, (rest, digit) -> (rest * (digit < 10 ? 10 : 100) + digit) % 97)
            == 1;
  }
}
