package dev.uncross.command.register.importing;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.TypedNumber;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of a register file as people type them, and refuses what could mean two things.
 */
final class RegisterCells {
  /** Signs that are no part of a name, and a capital accent in the middle of a word. */
  private static final Pattern WRONG_CODE_PAGE =
      Pattern.compile("[^\\x00-\\x7F\\p{L}’‘“”–—·ºª°´]|[ƒˆµ]|\\p{Ll}[\\p{Lu}&&[^A-Z]]");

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
