package dev.uncross.plumbing.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A name as it is compared: its words in small letters, without accents or punctuation. */
public final class PlainName {
  private static final Pattern MARKS = Pattern.compile("[\\p{M}\\p{Cf}'’·]");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** The letters that Unicode does not take apart. */
  private static final Map<String, String> WHOLE_LETTERS =
      Map.of(
          "ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "ı",
          "i", "ς", "σ");

  private PlainName() {}

  public static String of(String name) {
    String plain =
        MARKS
            .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
            .replaceAll("");
    for (Map.Entry<String, String> letter : WHOLE_LETTERS.entrySet()) {
      plain = plain.replace(letter.getKey(), letter.getValue());
    }
    return BETWEEN_WORDS.matcher(plain).replaceAll(" ").strip();
  }
}
