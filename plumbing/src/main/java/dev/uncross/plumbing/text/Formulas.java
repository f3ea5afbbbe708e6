package dev.uncross.plumbing.text;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from taking users' text for a formula, by an apostrophe in front. */
public final class Formulas {
  /** Where a spreadsheet may see a cell begin: it splits on semicolons in much of Europe. */
  private static final String CELL = "(^|[;\\t\\r\\n])";

  private static final String SIGN = "(?=[\\s\"]*+[=+\\-@＝＋－＠])";
  private static final Pattern FORMULA = Pattern.compile(CELL + SIGN);
  private static final Pattern DEFUSED = Pattern.compile(CELL + "'" + SIGN);

  private Formulas() {}

  public static String defused(String text) {
    return FORMULA.matcher(text).replaceAll("$1'");
  }

  /** A cell of one of the venue's own files as it was before. */
  public static String restored(String cell) {
    return cell.indexOf('\'') < 0 ? cell : DEFUSED.matcher(cell).replaceAll("$1");
  }
}
