package dev.uncross.command.register.importing;

import dev.uncross.command.machinery.file.PieceLimit;
import dev.uncross.command.machinery.file.TextFile;
import dev.uncross.plumbing.problem.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A register as CSV with any usual delimiter, perhaps under a title. */
final class RegisterCsv {
  private RegisterCsv() {}

  private record Layout(int linesAbove, CSVFormat format) {}

  static RegisterFile.Content read(TextFile file) throws IOException {
    var register = new RegisterFile(file.guessed() ? file.charset() : null);
    try {
      readRows(file, findLayout(file, register), register);
    } catch (CharacterCodingException e) {
      throw Refusal.invalidFile(
          "The file is not text in " + file.charset() + ". Save it as CSV in UTF-8.");
    }
    return register.finish(file.charset().name());
  }

  private static Layout findLayout(TextFile file, RegisterFile register) throws IOException {
    try (var text =
        new BufferedReader(new PieceLimit(file.open(), "The text above the header row"))) {
      String line;
      for (int above = 0;
          above < RegisterFile.HEADER_WITHIN_ROWS && (line = text.readLine()) != null;
          above++) {
        for (char delimiter : ",;\t|".toCharArray()) {
          if (register.isHeader(
              Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
                  .splitAsStream(line)
                  .toList())) {
            return new Layout(
                above,
                CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(true)
                    .setIgnoreEmptyLines(false)
                    .get());
          }
        }
      }
    }
    throw register.noHeader();
  }

  private static void readRows(TextFile file, Layout layout, RegisterFile register)
      throws IOException {
    long row = layout.linesAbove();
    try (BufferedReader text = file.open()) {
      for (int i = 0; i < layout.linesAbove(); i++) {
        text.readLine();
      }
      var limit = new PieceLimit(text, "A row, or a quoted value that is never closed,");
      for (CSVRecord record : CSVParser.parse(limit, layout.format())) {
        limit.nextPiece();
        register.accept(++row, record.toList());
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CharacterCodingException coding) {
        throw coding;
      }
      register.refuseRow(
          row + 1, "A quoted value is not closed, or text follows its closing quote.");
    }
  }
}
