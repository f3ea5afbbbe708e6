package dev.uncross.command.machinery.file;

import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.springframework.util.FileSystemUtils;

/** A table as an Excel workbook, on whichever one of its sheets has the header. */
final class WorkbookRows {
  private final Table table;
  private final Set<Workbook.Sheet> withHeader = new LinkedHashSet<>();

  private WorkbookRows(Table table) {
    this.table = table;
  }

  static void read(Path path, Table table) throws IOException {
    Path folder = Files.createTempDirectory("uncross-workbook");
    try {
      Map<String, Path> parts = new HashMap<>();
      Zips.unpack(
          path,
          (name, file) ->
              parts.put(
                  name.toLowerCase(Locale.ROOT).replace('\\', '/'),
                  Files.copy(file, folder.resolve(UUID.randomUUID().toString()))));
      if (!parts.containsKey(Workbook.MAIN_PART)) {
        throw Refusal.invalidFile(
            "The file is %s, not an Excel workbook. Save it as .xlsx or CSV."
                .formatted(parts.containsKey("content.xml") ? "an OpenDocument file" : "a zip"));
      }
      new WorkbookRows(table).readSheets(new Workbook(parts));
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
  }

  private void readSheets(Workbook workbook) throws IOException {
    for (Workbook.Sheet sheet : workbook.sheets()) {
      workbook.read(sheet, (row, cells) -> readRow(sheet, row, cells));
    }
    if (withHeader.isEmpty()) {
      throw table.noHeader();
    } else if (withHeader.size() > 1) {
      throw Refusal.invalidFile(
          "The workbook has such a table on more than one sheet: "
              + withHeader.stream().limit(10).map(Workbook.Sheet::name).collect(joining(", "))
              + ". Keep one.");
    }
  }

  /** Whether the rest of the sheet matters: only the first table is read beyond its header. */
  private boolean readRow(Workbook.Sheet sheet, long row, Cells cells) {
    if (!withHeader.contains(sheet) && !table.isHeader(cells)) {
      return row < Table.HEADER_WITHIN_ROWS;
    }
    withHeader.add(sheet);
    if (withHeader.size() == 1) {
      table.accept(row, cells);
    }
    return withHeader.size() == 1;
  }
}
