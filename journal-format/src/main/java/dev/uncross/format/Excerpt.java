package dev.uncross.format;

import java.util.List;

/** Keeps somebody's text short enough to quote in an error. */
public final class Excerpt {
  private Excerpt() {}

  public static String of(String text) {
    int[] shown = text.codePoints().limit(81).toArray();
    return shown.length <= 80 ? text : new String(shown, 0, 80) + "...";
  }

  /** The first few, and how many more there are. */
  public static String ofList(List<String> items) {
    int shown = Math.min(items.size(), 10);
    return String.join(", ", items.subList(0, shown))
        + (shown < items.size() ? " and " + (items.size() - shown) + " more" : "");
  }
}
