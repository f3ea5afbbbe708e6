package dev.uncross.format;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A position in the journal and the chain's hash there. Written as {@code position:hash}. */
public record Link(long position, String hash) {
  private static final Pattern WRITTEN = Pattern.compile("([1-9][0-9]{0,17}):([0-9a-f]{64})");

  public static Link parse(String text) {
    Matcher parts = WRITTEN.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "A checkpoint is written as its position, a colon and its hash of 64 hex digits.");
    }
    return new Link(Long.parseLong(parts.group(1)), parts.group(2));
  }

  @Override
  public String toString() {
    return position + ":" + hash;
  }
}
