package dev.uncross.command.register.importing;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of a register file as people type them, and refuses what could mean two things.
 */
final class RegisterCells {
  private static final Pattern EDGES =
      Pattern.compile("^[\\s\\h\\u200B\\uFEFF]++|[\\s\\h\\u200B\\uFEFF]++$");
  private static final Pattern ONE_SEPARATOR = Pattern.compile("[0-9]{1,3}[.,][0-9]{3}");

  /** Digits, perhaps grouped by thousands, perhaps with decimals that are zero. */
  private static final Pattern WHOLE =
      Pattern.compile(
          "\\+?(?<digits>[0-9]+|[0-9]{1,3}(?<group>[.,'’\\h])[0-9]{3}(\\k<group>[0-9]{3})*)((?!\\k<group>)[.,]0{1,2})?");

  /** Signs that are no part of a name, and a capital accent in the middle of a word. */
  private static final Pattern WRONG_CODE_PAGE =
      Pattern.compile("[^\\x00-\\x7F\\p{L}’‘“”–—·ºª°´]|[ƒˆµ]|\\p{Ll}[\\p{Lu}&&[^A-Z]]");

  private RegisterCells() {}

  static String trimmed(String cell) {
    return cell.length() > 10 * Check.MAX_TEXT ? cell.strip() : EDGES.matcher(cell).replaceAll("");
  }

  static long certificates(String cell) {
    String shown = Excerpt.of(cell);
    Check.that(!cell.isEmpty(), "certificates is empty. Write 0 for none.");
    Check.that(
        !ONE_SEPARATOR.matcher(cell).matches(),
        "certificates is %s, which is ambiguous: the separator could mark thousands or decimals. Write it without one."
            .formatted(shown));
    Matcher whole = WHOLE.matcher(cell);
    Check.that(
        cell.length() < 30 && whole.matches(),
        "certificates must be a whole number of 0 or more, not " + shown + ".");
    var number = new BigInteger(whole.group("digits").replaceAll("[^0-9]", ""));
    Check.that(
        number.compareTo(BigInteger.valueOf(Check.MAX_QUANTITY)) <= 0,
        "certificates must be at most %s, not %s.".formatted(Check.MAX_QUANTITY, shown));
    return number.longValueExact();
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

  static @Nullable Language language(String cell) {
    return cell.isEmpty()
        ? null
        : Arrays.stream(Language.values())
            .filter(language -> language.name().equalsIgnoreCase(cell))
            .findAny()
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        "language must be " + JsonErrors.expectation(Language.class) + "."));
  }
}
