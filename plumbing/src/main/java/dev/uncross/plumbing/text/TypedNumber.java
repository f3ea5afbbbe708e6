package dev.uncross.plumbing.text;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number as people in Europe type it, and refuses what could mean two things. */
public final class TypedNumber {
  public static final int MAX_LENGTH = 40;
  private static final Pattern DRESSING =
      Pattern.compile("(?i)^(€|EUR)?[\\s\\h]*|[\\s\\h]*(€|EUR)?$");
  private static final Pattern NO_CENTS = Pattern.compile("[.,][-–—=]{1,2}$");
  private static final Pattern THOUSANDS_OR_DECIMALS =
      Pattern.compile("(?![+-]?0[.,])([+-]?[0-9]+)[.,]([0-9]{3})");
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
    String text = bare(typed);
    List<String> readings = readings(typed);
    if (!readings.isEmpty()) {
      throw Refusal.invalid(
          "%s is %s, which is ambiguous: the separator could mark thousands or decimals. Write %s, or %s."
              .formatted(field, text, readings.get(0), readings.get(1)));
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

  /**
   * The two things that a number such as {@code 1.500} could mean, each written so that it cannot;
   * none for any other.
   */
  public static List<String> readings(String typed) {
    Matcher either = THOUSANDS_OR_DECIMALS.matcher(typed.length() > MAX_LENGTH ? "" : bare(typed));
    return either.matches()
        ? List.of(
            either.group(1) + either.group(2),
            unmistakable(
                new BigDecimal(either.group(1) + "." + either.group(2)).stripTrailingZeros()))
        : List.of();
  }

  /** Never with exactly three decimals. */
  public static String unmistakable(BigDecimal number) {
    return number.toPlainString() + (number.scale() == 3 ? "0" : "");
  }

  private static String bare(String typed) {
    return NO_CENTS
        .matcher(DRESSING.matcher(typed.strip().replace('−', '-')).replaceAll(""))
        .replaceFirst(end -> end.group().charAt(0) + "00");
  }

  private static Refusal unreadable(String field, String typed) {
    return Refusal.invalid(
        typed.isBlank()
            ? field + " is empty."
            : field + " must be a number, not " + Excerpt.of(typed) + ".");
  }
}
