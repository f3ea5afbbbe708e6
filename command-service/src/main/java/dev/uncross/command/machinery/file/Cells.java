package dev.uncross.command.machinery.file;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The cells of one row that have a value. An empty cell costs nothing, wherever it is. */
final class Cells {
  private final NavigableMap<Integer, String> values = new TreeMap<>();
  private final Map<Integer, String> numbers = new HashMap<>();
  private final Set<Integer> dates = new HashSet<>();
  private int width;
  private boolean hidden;

  static Cells of(Iterable<String> typed) {
    var cells = new Cells();
    typed.forEach(text -> cells.put(cells.width, text));
    return cells;
  }

  /** Keeps it without the space around it. The first column is 0. */
  void put(int column, String typed) {
    width = Math.max(width, column + 1);
    int start = 0;
    int end = typed.length();
    while (start < end && isSpace(typed.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(typed.charAt(end - 1))) {
      end--;
    }
    if (start < end) {
      values.put(column, typed.substring(start, end));
    }
  }

  /** One that a workbook holds as a number, whatever it shows. */
  void putNumber(int column, String number, CellFormats.Format format) {
    put(column, format.show(number));
    numbers.put(column, number);
    if (format.isDate()) {
      dates.add(column);
    }
  }

  /** Null for a text, even one of digits. */
  @Nullable String number(int column) {
    return numbers.get(column);
  }

  boolean isDate(int column) {
    return dates.contains(column);
  }

  void hide() {
    hidden = true;
  }

  boolean isHidden() {
    return hidden;
  }

  /** By column, from left to right. */
  Map<Integer, String> values() {
    return values;
  }

  /** The number of columns, with any empty cells at the end. */
  int width() {
    return width;
  }

  boolean hasValueBeyond(int columns) {
    return values.ceilingKey(columns) != null;
  }

  private static boolean isSpace(char character) {
    return Character.isSpaceChar(character)
        || "\t\n\013\f\r\u180E\u200B\uFEFF".indexOf(character) >= 0;
  }
}
