package dev.uncross.command.register.importing;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.text.TypedNumber;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of a register file as people type them, and refuses what could mean two things.
 */
final class RegisterCells {
  /** Signs that are no part of a name, and a capital accent in the middle of a word. */
  private static final Pattern WRONG_CODE_PAGE =
      Pattern.compile("[^\\x00-\\x7F\\p{L}’‘“”–—·ºª°´]|[ƒˆµ]|\\p{Ll}[\\p{Lu}&&[^A-Z]]");

  /** What a spreadsheet makes of 12-3. */
  private static final Pattern DATE =
      Pattern.compile(
          "(?iu)[0-9]{1,2}-(jan|gen|ene|f[eé][bv]|m[aä]r|mrt|a[pbv]r|m[ae][iy]|ju[nil]|a[ugo][gouû]|se[pt]|o[ck]t|nov|d[eéi][cs])\\p{L}?\\.?|[0-9]{1,2}([-/])[0-9]{1,2}\\2[0-9]{4}");

  /** Their postal codes have five digits, and can begin with a zero that a spreadsheet drops. */
  private static final Set<String> FIVE_DIGITS = Set.of("DE", "ES", "FI", "FR", "IT");

  private RegisterCells() {}

  static long certificates(String cell) {
    Check.that(!cell.isEmpty(), "certificates is empty. Write 0 for none.");
    Check.that(
        !cell.matches("(?is).*(€|EUR).*"), "certificates must be a number of them, not an amount.");
    long number = TypedNumber.whole("certificates", cell);
    Check.between("certificates", number, 0, Check.MAX_QUANTITY);
    return number;
  }

  /** Text in composed form, with any line break in the cell as a space. */
  static String text(String column, String cell, @Nullable Charset guessed) {
    String text = Normalizer.normalize(cell.replaceAll("[\\h\\v]+", " "), Normalizer.Form.NFC);
    Check.text(column, text);
    Check.that(
        text.indexOf(0xFFFD) < 0 && !(guessed != null && WRONG_CODE_PAGE.matcher(text).find()),
        "%s reads as \"%s\", so the file's encoding is probably not %s. Save it as UTF-8, or name it with ?encoding=."
            .formatted(
                column, Excerpt.of(text), guessed == null ? "the one it was read in" : guessed));
    return text;
  }

  static @Nullable Money cash(String cell) {
    BigDecimal euros = cell.isEmpty() ? BigDecimal.ZERO : TypedNumber.decimal("cash", cell);
    if (euros.signum() == 0) {
      return null;
    }
    Check.that(
        euros.signum() > 0,
        "cash is below zero. Write 0, and book the debt as a correction afterwards.");
    Check.decimals("cash", euros, 2);
    Check.positive("cash", euros, Check.MAX_AMOUNT);
    return new Money(euros.setScale(2));
  }

  static boolean frozen(String cell) {
    boolean yes = cell.matches("(?iu)true|yes|ja|oui|s[ií]|x|1");
    Check.that(yes || cell.matches("(?i)|false|no|nee|non|0"), "frozen must be yes, no or empty.");
    return yes;
  }

  static String houseNumber(String text) {
    Check.that(
        !DATE.matcher(text).matches(),
        "houseNumber has become a date, " + text + ". Format the cell as text, and type it again.");
    return text;
  }

  static String postalCode(String text, String country) {
    return FIVE_DIGITS.contains(country) && text.matches("[0-9]{4}") ? "0" + text : text;
  }

  /** The parts in order, around a main one that may have some of them already. */
  static String joined(List<String> before, String main, List<String> after) {
    Predicate<String> isNew =
        part -> part.length() >= main.length() || !words(main).contains(words(part));
    return Stream.of(before.stream().filter(isNew), Stream.of(main), after.stream().filter(isNew))
        .flatMap(parts -> parts)
        .filter(not(String::isEmpty))
        .collect(joining(" "));
  }

  private static String words(String text) {
    return (" " + text.toLowerCase(Locale.ROOT) + " ").replaceAll("[ ,]+", " ");
  }
}
