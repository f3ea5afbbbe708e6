package dev.uncross.format;

/** Keeps somebody's text short enough to quote in an error. */
public final class Excerpt {
  private Excerpt() {}

  public static String of(String text) {
    int[] shown = text.codePoints().limit(81).toArray();
    return shown.length <= 80 ? text : new String(shown, 0, 80) + "...";
  }
}
