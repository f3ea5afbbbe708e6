package dev.uncross.command.machinery.input;

import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.problem.Refusal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.iban4j.Iban4jException;
import org.iban4j.IbanUtil;

/** The financial identifiers that carry check digits. */
public final class Identifiers {
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]");
  private static final Pattern ISIN = Pattern.compile("[A-Z]{2}[A-Z0-9]{9}[0-9]");
  private static final Pattern LEI = Pattern.compile("[A-Z0-9]{18}[0-9]{2}");

  private Identifiers() {}

  /** Without spaces and in capitals, however it was typed. */
  public static String compact(String typed) {
    return SPACES.matcher(typed).replaceAll("").toUpperCase(Locale.ROOT);
  }

  public static boolean isIban(String compact) {
    try {
      IbanUtil.validate(compact);
      return compact.chars().allMatch(character -> character < 128);
    } catch (Iban4jException e) {
      return false;
    }
  }

  /** The IBAN in its compact form. */
  public static String iban(String field, String typed) {
    String iban = compact(typed);
    if (!isIban(iban)) {
      throw Refusal.invalid(
              field + " is not a valid IBAN: its country, length or check digits are wrong.")
          .at(field)
          .saying(f -> f.say("typed.iban"));
    }
    return iban;
  }

  public static void isin(String field, String isin) {
    Check.that(
        ISIN.matcher(isin).matches() && luhn(digitsOf(isin)) == 0,
        field + " is not a valid ISIN: it has 12 capitals and digits, the last a check digit.");
  }

  public static void lei(String field, String lei) {
    Check.that(
        LEI.matcher(lei).matches() && mod97(lei) == 1,
        field + " is not a valid LEI: it has 20 capitals and digits, the last two check digits.");
  }

  /** The ISO 7064 remainder of capitals and digits. */
  public static int mod97(String text) {
    return digitsOf(text).chars().reduce(0, (rest, digit) -> (rest * 10 + digit - '0') % 97);
  }

  private static String digitsOf(String text) {
    return text.chars().mapToObj(c -> Integer.toString(Character.digit(c, 36))).collect(joining());
  }

  private static int luhn(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = (digits.charAt(digits.length() - 1 - i) - '0') * (i % 2 + 1);
      sum += digit / 10 + digit % 10;
    }
    return sum % 10;
  }
}
