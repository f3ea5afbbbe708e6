package dev.uncross.command.register.importing;

import dev.uncross.command.machinery.file.Zips;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A register as an Excel workbook, on whichever one of its sheets has the header. */
final class RegisterWorkbook {
  private static final int MAX_DIGITS = 40;

  private RegisterWorkbook() {}

  static RegisterFile.Content read(Path path) throws IOException {
    // Unpacked once beforehand, since the library sets no limit on that.
    List<String> parts = new ArrayList<>();
    Zips.unpack(path, (name, file) -> parts.add(name));
    if (!parts.contains("xl/workbook.xml")) {
      throw Refusal.invalidFile(
          "The file is %s, not an Excel workbook. Save the register as .xlsx or CSV."
              .formatted(parts.contains("content.xml") ? "an OpenDocument file" : "a zip"));
    }
    var register = new RegisterFile(null);
    try (var workbook = new ReadableWorkbook(path.toFile())) {
      List<String> withHeader = new ArrayList<>();
      for (Sheet sheet : workbook.getSheets().toList()) {
        if (readSheet(sheet, withHeader.isEmpty() ? register : new RegisterFile(null))) {
          withHeader.add(Excerpt.of(sheet.getName()));
        }
      }
      if (withHeader.isEmpty()) {
        throw register.noHeader();
      } else if (withHeader.size() > 1) {
        throw Refusal.invalidFile(
            "The workbook has a register on more than one sheet: "
                + String.join(", ", withHeader)
                + ". Keep one.");
      }
    } catch (Refusal refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      throw Refusal.invalidFile("The workbook is damaged. Save it again, or as CSV.");
    }
    return register.finish("xlsx");
  }

  private static boolean readSheet(Sheet sheet, RegisterFile register) throws IOException {
    boolean found = false;
    try (Stream<Row> rows = sheet.openStream()) {
      long number = 0;
      for (Iterator<Row> each = rows.iterator();
          each.hasNext() && (found || number < RegisterFile.HEADER_WITHIN_ROWS); ) {
        Row row = each.next();
        number = Math.max(number + 1, row.getRowNum());
        List<String> cells = row.stream().map(RegisterWorkbook::textOf).toList();
        found = found || register.isHeader(cells);
        if (found) {
          register.accept(number, cells);
        }
      }
    }
    return found;
  }

  /** A number as it is stored, whatever its format shows. */
  private static String textOf(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    } else if (cell.getValue() instanceof BigDecimal number
        && Math.abs(number.scale()) <= MAX_DIGITS) {
      return number.stripTrailingZeros().toPlainString();
    }
    return cell.getText();
  }
}
