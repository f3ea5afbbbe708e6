package dev.uncross.command.custody.payment;

import com.anyascii.AnyAscii;
import java.util.regex.Pattern;

/** Text in the Latin character set that every SEPA bank must take. */
final class SepaText {
  private static final Pattern OUTSIDE = Pattern.compile("[^A-Za-z0-9/?:().,'+-]+");

  private SepaText() {}

  /** Never empty, and no longer than its field. */
  static String of(String text, int length) {
    String latin = AnyAscii.transliterate(text).replace('&', '+').replaceAll("[`\"]", "'");
    String kept = OUTSIDE.matcher(latin).replaceAll(" ").strip();
    String shown = kept.isEmpty() ? "NOTPROVIDED" : kept;
    return shown.substring(0, Math.min(length, shown.length())).strip();
  }
}
