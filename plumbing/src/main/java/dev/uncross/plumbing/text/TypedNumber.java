package dev.uncross.plumbing.text;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number as people in Europe type it, and refuses what could mean two things. */
public final class TypedNumber {
  private static final int MAX_LENGTH = 40;
  private static final Pattern DRESSING =
      Pattern.compile("(?i)^(€|EUR)?[\\s\\h]*|[\\s\\h]*(€|EUR)?$");
  private static final Pattern NO_CENTS = Pattern.compile("[.,][-–—=]{1,2}$");
  private static final Pattern THOUSANDS_OR_DECIMALS =
      Pattern.compile("[+-]?(?!0[.,])([0-9]+)[.,]([0-9]{3})");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<sign>[+-]?)(?<whole>[0-9]+|[1-9][0-9]{0,2}(?<group>[.,'’\\h])[0-9]{3}(\\k<group>[0-9]{3})*)"
              + "((?!\\k<group>)[.,](?<decimals>[0-9]+))?");

  private TypedNumber() {}

  /** Such as {@code 1.000,50}, {@code 1,000.50}, {@code € 62,70} and {@code 62,-}. */
  public static BigDecimal decimal(String field, String typed) {
    if (typed.length() > MAX_LENGTH) {
      throw unreadable(field, typed);
    }
    String bare = DRESSING.matcher(typed.strip().replace('−', '-')).replaceAll("");
    String text = NO_CENTS.matcher(bare).replaceFirst(end -> end.group().charAt(0) + "00");
    Matcher either = THOUSANDS_OR_DECIMALS.matcher(text);
    if (either.matches()) {
      BigDecimal fraction =
          new BigDecimal(either.group(1) + "." + either.group(2)).stripTrailingZeros();
      throw Refusal.invalid(
          "%s is %s, which is ambiguous: the separator could mark thousands or decimals. Write %s, or %s."
              .formatted(
                  field,
                  text,
                  either.group(1) + either.group(2),
                  fraction.toPlainString() + (fraction.scale() == 3 ? "0" : "")));
    }
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      throw unreadable(field, typed);
    }
    String decimals = number.group("decimals");
    return new BigDecimal(
        number.group("sign")
            + number.group("whole").replaceAll("[^0-9]", "")
            + (decimals == null ? "" : "." + decimals));
  }

  /** The same, without a fraction. */
  public static long whole(String field, String typed) {
    try {
      return decimal(field, typed).longValueExact();
    } catch (ArithmeticException e) {
      throw Refusal.invalid(field + " must be a whole number, not " + Excerpt.of(typed) + ".");
    }
  }

  private static Refusal unreadable(String field, String typed) {
    return Refusal.invalid(
        typed.isBlank()
            ? field + " is empty."
            : field + " must be a number, not " + Excerpt.of(typed) + ".");
  }
}
