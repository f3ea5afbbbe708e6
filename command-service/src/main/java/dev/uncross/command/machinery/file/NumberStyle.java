package dev.uncross.command.machinery.file;

import dev.uncross.command.machinery.file.Reading.DecimalMark;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.TypedNumber;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the numbers of one column show about how they are written, and so about one like {@code
 * 1.250}.
 */
final class NumberStyle {
  private static final Pattern LAST_MARK = Pattern.compile("([.,])([0-9]*)[^.,]*$");

  private final Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);

  /** The decimal marks that would make thousands of its doubtful numbers. */
  private final Set<DecimalMark> ifThousands = EnumSet.noneOf(DecimalMark.class);

  private boolean smallCount;
  private boolean largeCount;
  private String firstDoubt = "";

  /** A count is a number that has no fraction. */
  void note(long row, String cell, boolean isCount) {
    if (cell.length() > TypedNumber.MAX_LENGTH) {
      return;
    }
    Matcher last = LAST_MARK.matcher(cell);
    if (!last.find()) {
      smallCount |= isCount && cell.matches("[0-9]{1,3}");
      largeCount |= cell.matches("[0-9]{4,}");
      return;
    }
    DecimalMark own = last.group(1).equals(",") ? DecimalMark.COMMA : DecimalMark.POINT;
    DecimalMark other = own == DecimalMark.COMMA ? DecimalMark.POINT : DecimalMark.COMMA;
    if (TypedNumber.readings(cell).isEmpty()) {
      shown.add(cell.indexOf(last.group(1)) < last.start() ? other : own);
      return;
    }
    ifThousands.add(other);
    firstDoubt = firstDoubt.isEmpty() ? cell + " in row " + row : firstDoubt;
  }

  boolean hasDoubts() {
    return !firstDoubt.isEmpty();
  }

  /**
   * Counts with three decimals would all have them, so {@code 1.250} beside {@code 700} is
   * thousands. Refuses if the column leaves it open, or contradicts itself.
   */
  DecimalMark settle(String column) {
    Set<DecimalMark> marks = EnumSet.copyOf(shown);
    if (smallCount && !largeCount) {
      marks.addAll(ifThousands);
    }
    if (marks.size() != 1) {
      throw Refusal.invalidFile(
              "%s is %s, which is ambiguous: the separator could mark thousands or decimals, and the rest of the column does not show which. Give decimalMark as COMMA or POINT."
                  .formatted(column, firstDoubt))
          .at("decimalMark");
    }
    return marks.iterator().next();
  }

  /** The cell, written so that it can mean only one thing. */
  static String unmistakable(String cell, DecimalMark mark) {
    List<String> readings = TypedNumber.readings(cell);
    return readings.isEmpty()
        ? cell
        : readings.get(cell.contains(mark == DecimalMark.COMMA ? "," : ".") ? 1 : 0);
  }
}
