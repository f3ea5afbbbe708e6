package dev.uncross.command.machinery.file;

import dev.uncross.plumbing.problem.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as CSV with any usual delimiter, perhaps under a title. */
final class CsvRows {
  private CsvRows() {}

  private record Layout(int linesAbove, CSVFormat format) {}

  static void read(TextFile file, Table table) throws IOException {
    try {
      readRows(file, findLayout(file, table), table);
    } catch (CharacterCodingException e) {
      throw Refusal.invalidFile(
          "The file is not text in " + file.charset() + ". Save it as CSV in UTF-8.");
    }
  }

  private static Layout findLayout(TextFile file, Table table) throws IOException {
    try (var text =
        new BufferedReader(new PieceLimit(file.open(), "The text above the header row"))) {
      String line;
      for (int above = 0;
          above < Table.HEADER_WITHIN_ROWS && (line = text.readLine()) != null;
          above++) {
        for (char delimiter : ",;\t|".toCharArray()) {
          CSVFormat format =
              CSVFormat.RFC4180
                  .builder()
                  .setDelimiter(delimiter)
                  .setIgnoreSurroundingSpaces(true)
                  .setIgnoreEmptyLines(false)
                  .get();
          if (table.isHeader(cellsOf(line, format))) {
            return new Layout(above, format);
          }
        }
      }
    }
    throw table.noHeader();
  }

  /** A quoted value may go on in the next line, and a title may have any quotes. */
  private static Cells cellsOf(String line, CSVFormat format) throws IOException {
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.stream().findFirst().map(Cells::of).orElseGet(Cells::new);
    } catch (UncheckedIOException notWhole) {
      return Cells.of(List.of(line.split(Pattern.quote(format.getDelimiterString()), -1)));
    }
  }

  private static void readRows(TextFile file, Layout layout, Table table) throws IOException {
    long row = layout.linesAbove();
    try (BufferedReader text = file.open()) {
      for (int i = 0; i < layout.linesAbove(); i++) {
        text.readLine();
      }
      var limit = new PieceLimit(text, "A row, or a quoted value that is never closed,");
      for (CSVRecord record : CSVParser.parse(limit, layout.format())) {
        limit.nextPiece();
        table.accept(++row, Cells.of(record));
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CharacterCodingException coding) {
        throw coding;
      }
      table.refuseRow(row + 1, "A quoted value is not closed, or text follows its closing quote.");
    }
  }
}
