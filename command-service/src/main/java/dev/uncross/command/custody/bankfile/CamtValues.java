package dev.uncross.command.custody.bankfile;

import dev.uncross.format.Excerpt;
import dev.uncross.shared.money.Money;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The amounts and dates of a statement. What is wrong with one is an {@link
 * IllegalArgumentException}.
 */
final class CamtValues {
  private static final Pattern AMOUNT =
      Pattern.compile("\\+?([0-9]{1,18}(\\.([0-9]{1,2}0{0,3})?)?|\\.[0-9]{1,2}0{0,3})");
  private static final Pattern DAY =
      Pattern.compile("([1-9][0-9]{3}-[0-9]{2}-[0-9]{2})([TZ+-].*)?");

  private static final int MAX_TEXT = 500;

  /** Spaces, and a pile of accents that no script has and that takes quadratic time to compose. */
  private static final Pattern NOISE = Pattern.compile("[\\p{Cc}\\h\\v]+|\\p{M}{31,}");

  private CamtValues() {}

  /** A bank's free text as one line of a bounded length. */
  static String tidy(String text) {
    String line =
        Normalizer.normalize(NOISE.matcher(text).replaceAll(" ").strip(), Normalizer.Form.NFC);
    int[] kept = line.codePoints().limit(MAX_TEXT).toArray();
    return new String(kept, 0, kept.length);
  }

  static boolean isEuros(XmlElement amount) {
    return amount.currency().equals("EUR");
  }

  /**
   * Signed by the indicator alone, which for a reversal should be the side on which it moves money.
   */
  static Money signed(XmlElement amount, String indicator) {
    if (!AMOUNT.matcher(amount.text()).matches()) {
      throw wrong("the amount", amount.text(), "a number of whole cents with a decimal point");
    }
    Money money = Money.parse(amount.text());
    return switch (indicator) {
      case "CRDT" -> money;
      case "DBIT" -> money.negated();
      default -> throw wrong("CdtDbtInd", indicator, "CRDT or DBIT");
    };
  }

  static XmlElement amountOf(XmlElement parent) {
    return parent.find("Amt").orElseThrow(() -> new IllegalArgumentException("it has no amount"));
  }

  static Money amount(XmlElement parent) {
    return signed(amountOf(parent), parent.textAt("CdtDbtInd"));
  }

  static boolean flag(String name, String text) {
    return switch (text) {
      case "true", "1" -> true;
      case "false", "0", "" -> false;
      default -> throw wrong(name, text, "true or false");
    };
  }

  /** The bank's own calendar day, whether it wrote a date or a time. */
  static LocalDate date(String text) {
    Matcher day = DAY.matcher(text);
    try {
      return LocalDate.parse(day.matches() ? day.group(1) : "");
    } catch (DateTimeException e) {
      throw wrong("the date", text, "a date such as 2027-01-06");
    }
  }

  static IllegalArgumentException wrong(String what, String text, String expected) {
    return new IllegalArgumentException(
        "%s is \"%s\", not %s".formatted(what, Excerpt.of(text), expected));
  }

  /** An ISO 20022 reason code. Anything else could be free text, and is dropped. */
  static String reasonCode(String text) {
    return text.matches("[A-Z0-9]{4}") ? text : "";
  }
}
