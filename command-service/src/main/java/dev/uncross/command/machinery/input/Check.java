package dev.uncross.command.machinery.input;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The limits on a request's fields. Each check refuses with the field's name and the limit. */
public final class Check {
  public static final long MAX_QUANTITY = 1_000_000_000;
  public static final BigDecimal MAX_PRICE = new BigDecimal("1000000.00");
  public static final BigDecimal MAX_AMOUNT = new BigDecimal("1000000000000.00");
  public static final int MAX_TEXT = 200;
  private static final int MAX_PROSE = 5_000;

  private Check() {}

  public static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw Refusal.invalid(otherwise);
    }
  }

  public static void between(String field, long value, long lowest, long highest) {
    if (value < lowest || value > highest) {
      throw Refusal.invalid(
              "%s must be from %s to %s, not %s.".formatted(field, lowest, highest, value))
          .at(field)
          .saying(f -> f.say("typed.between", f.count(lowest), f.count(highest)));
    }
  }

  public static void quantity(String field, long quantity) {
    between(field, quantity, 1, MAX_QUANTITY);
  }

  /** A market's number of certificates in all. */
  public static void issued(String field, long certificates) {
    between(field, certificates, 1, MAX_QUANTITY * MAX_QUANTITY);
  }

  public static void optionalText(String field, @Nullable String text) {
    if (text != null) {
      text(field, text);
    }
  }

  public static void positive(String field, BigDecimal value, BigDecimal highest) {
    if (value.signum() <= 0 || value.compareTo(highest) > 0) {
      throw Refusal.invalid(
              "%s must be above 0 and at most %s, not %s."
                  .formatted(field, highest, value.toPlainString()))
          .at(field)
          .saying(f -> f.say("typed.between", 0, f.number(highest)));
    }
  }

  public static void amount(String field, Money amount) {
    positive(field, amount.euros(), MAX_AMOUNT);
  }

  public static void decimals(String field, BigDecimal value, int most) {
    that(
        value.stripTrailingZeros().scale() <= most,
        "%s can have at most %s decimals.".formatted(field, most));
  }

  public static void fraction(String field, BigDecimal rate) {
    that(
        rate.signum() >= 0 && rate.compareTo(BigDecimal.ONE) <= 0,
        "%s must be a fraction from 0 to 1, such as \"0.003\" for 0.3%%, not %s."
            .formatted(field, rate.toPlainString()));
    decimals(field, rate, 8);
  }

  /** A price outside an order, where there is no tick but the cent. */
  public static Price price(String field, BigDecimal euros) {
    positive(field, euros, MAX_PRICE);
    if (euros.stripTrailingZeros().scale() > 2) {
      throw new Refusal(
          Code.INVALID_TICK,
          "%s must be in whole cents, not %s.".formatted(field, euros.toPlainString()),
          "3.1(5)");
    }
    return Price.of(euros);
  }

  /** One line of text that every database, page, PDF and XML file can hold. */
  public static void text(String field, String text) {
    that(!text.isBlank(), field + " must not be blank.");
    if (text.codePointCount(0, text.length()) > MAX_TEXT) {
      throw Refusal.invalid(field + " may have at most " + MAX_TEXT + " characters.")
          .at(field)
          .saying(f -> f.say("typed.tooLong", MAX_TEXT));
    }
    that(
        text.codePoints().allMatch(Check::isPrintable),
        field + " must not hold control characters.");
  }

  /** Several lines of such text. Returns it with plain line feeds and spaces. */
  public static String prose(String field, String typed) {
    String text = typed.replaceAll("\\R", "\n").replace('\t', ' ').strip();
    that(!text.isEmpty(), field + " must not be blank.");
    that(
        text.codePointCount(0, text.length()) <= MAX_PROSE,
        field + " may have at most " + MAX_PROSE + " characters. Put more in a document.");
    that(
        text.codePoints().allMatch(character -> character == '\n' || isPrintable(character)),
        field + " must not hold control characters.");
    return text;
  }

  private static boolean isPrintable(int character) {
    int type = Character.getType(character);
    return type != Character.CONTROL
        && type != Character.SURROGATE
        && (character & 0xFFFE) != 0xFFFE;
  }
}
