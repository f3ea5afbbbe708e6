package dev.uncross.command.machinery.file;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A table as an Excel workbook, on whichever one of its sheets has the header. */
final class WorkbookRows {
  private static final int MAX_DIGITS = 40;

  private WorkbookRows() {}

  static void read(Path path, Table table, Supplier<? extends Table> empty) throws IOException {
    // Unpacked once beforehand, since the library sets no limit on that.
    List<String> parts = new ArrayList<>();
    Zips.unpack(path, (name, file) -> parts.add(name));
    if (!parts.contains("xl/workbook.xml")) {
      throw Refusal.invalidFile(
          "The file is %s, not an Excel workbook. Save it as .xlsx or CSV."
              .formatted(parts.contains("content.xml") ? "an OpenDocument file" : "a zip"));
    }

    try (var workbook = new ReadableWorkbook(path.toFile())) {
      List<String> withHeader = new ArrayList<>();
      for (Sheet sheet : workbook.getSheets().toList()) {
        if (readSheet(sheet, withHeader.isEmpty() ? table : empty.get())) {
          withHeader.add(Excerpt.of(sheet.getName()));
        }
      }
      if (withHeader.isEmpty()) {
        throw table.noHeader();
      } else if (withHeader.size() > 1) {
        throw Refusal.invalidFile(
            "The workbook has such a table on more than one sheet: "
                + String.join(", ", withHeader)
                + ". Keep one.");
      }
    } catch (Refusal refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      throw Refusal.invalidFile("The workbook is damaged. Save it again, or as CSV.");
    }
  }

  private static boolean readSheet(Sheet sheet, Table table) throws IOException {
    boolean found = false;
    try (Stream<Row> rows = sheet.openStream()) {
      long number = 0;
      for (Iterator<Row> each = rows.iterator();
          each.hasNext() && (found || number < Table.HEADER_WITHIN_ROWS); ) {
        Row row = each.next();
        number = Math.max(number + 1, row.getRowNum());
        List<String> cells = row.stream().map(WorkbookRows::textOf).toList();
        found = found || table.isHeader(cells);
        if (found) {
          table.accept(number, cells);
        }
      }
    }
    return found;
  }

  /**
   * A number as it is stored, whatever its format shows, to the 15 digits that a spreadsheet keeps.
   */
  private static String textOf(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    } else if (cell.getValue() instanceof BigDecimal number
        && Math.abs(number.scale()) <= MAX_DIGITS) {
      return number.round(new MathContext(15)).stripTrailingZeros().toPlainString();
    }
    return cell.getText();
  }
}
