package dev.uncross.command.register.importing;

import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.HolderDetails;
import dev.uncross.command.machinery.file.PieceLimit;
import dev.uncross.command.machinery.file.TextFile;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A register of holders as a spreadsheet saves it: any usual delimiter, a title above the header,
 * empty rows, and columns in any order and letter case.
 */
public final class RegisterFile {
  static final int MAX_ROWS = 100_000;

  private static final List<String> REQUIRED = List.of("account", "name", "iban", "certificates");
  private static final List<String> ADDRESS = List.of("street", "postalcode", "city", "country");
  private static final String LANGUAGE = "language";
  private static final int HEADER_WITHIN_LINES = 50;
  private static final int MAX_LINES = 2_000_000;

  private final TextFile file;
  private final RowErrors errors;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> ignoredColumns = new ArrayList<>();
  private final List<RegisterRow> rows = new ArrayList<>();
  private final Map<String, Long> rowByAccount = new HashMap<>();
  private List<String> header = List.of();
  private long dataRows;

  private record Layout(int linesAbove, CSVFormat format) {}

  private RegisterFile(TextFile file, RowErrors errors) {
    this.file = file;
    this.errors = errors;
  }

  /** A file's holders, and how it was read. */
  public record Content(List<RegisterRow> rows, String encoding, List<String> ignoredColumns) {}

  /** Refuses the whole file, with an error for each faulty row, unless all of them are good. */
  public static Content read(Path path, @Nullable Charset named) throws IOException {
    TextFile file = TextFile.of(path, named);
    var register = new RegisterFile(file, new RowErrors());
    try {
      register.readRows(register.findLayout());
    } catch (CharacterCodingException e) {
      throw Refusal.invalidFile(
          "The file is not text in " + file.charset() + ". Save it as CSV in UTF-8.");
    }
    register.errors.refuseIfAny();
    return new Content(register.rows, file.charset().name(), register.ignoredColumns);
  }

  private Layout findLayout() throws IOException {
    List<String> missing = REQUIRED;
    try (var text =
        new BufferedReader(new PieceLimit(file.open(), "The text above the header row"))) {
      String line;
      for (int above = 0;
          above < HEADER_WITHIN_LINES && (line = text.readLine()) != null;
          above++) {
        for (char delimiter : ",;\t|".toCharArray()) {
          Set<String> names =
              Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
                  .splitAsStream(line)
                  .map(RegisterFile::columnName)
                  .collect(toSet());
          List<String> absent = REQUIRED.stream().filter(name -> !names.contains(name)).toList();
          if (absent.isEmpty()) {
            return new Layout(
                above,
                CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(true)
                    .setIgnoreEmptyLines(false)
                    .get());
          }
          missing = absent.size() < missing.size() ? absent : missing;
        }
      }
    }
    throw Refusal.invalidFile(
        "The file must be CSV with a header row of %s. It has no column %s."
            .formatted(String.join(", ", REQUIRED), String.join(", ", missing)));
  }

  private void readRows(Layout layout) throws IOException {
    long row = layout.linesAbove();
    try (BufferedReader text = file.open()) {
      for (int i = 0; i < layout.linesAbove(); i++) {
        text.readLine();
      }
      var limit = new PieceLimit(text, "A row, or a quoted value that is never closed,");
      for (CSVRecord record : CSVParser.parse(limit, layout.format())) {
        limit.nextPiece();
        if (++row > MAX_LINES) {
          throw Refusal.invalidFile("The file has more than " + MAX_LINES + " lines.");
        }
        List<String> cells = record.stream().map(RegisterCells::trimmed).toList();
        if (header.isEmpty()) {
          readHeader(cells);
        } else if (!isFiller(cells)) {
          readRow(row, cells);
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CharacterCodingException coding) {
        throw coding;
      }
      errors.add(row + 1, null, "A quoted value is not closed, or text follows its closing quote.");
    }
    if (dataRows == 0 && errors.count() == 0) {
      throw Refusal.invalidFile("The file has a header but no holders.");
    }
  }

  private void readHeader(List<String> cells) {
    header = cells;
    for (int i = 0; i < cells.size(); i++) {
      String name = columnName(cells.get(i));
      if (REQUIRED.contains(name) || ADDRESS.contains(name) || name.equals(LANGUAGE)) {
        if (columns.put(name, i) != null) {
          throw Refusal.invalidFile("The header has the column " + name + " twice.");
        }
      } else if (!name.isEmpty()) {
        ignoredColumns.add(Excerpt.of(cells.get(i)));
      }
    }
    if (!columns.keySet().containsAll(REQUIRED)) {
      throw Refusal.invalidFile("The header row's quotes hide some of its columns.");
    }
  }

  /**
   * An empty row, the header again at the top of a page, or the end-of-file mark of old programs.
   */
  private boolean isFiller(List<String> cells) {
    return cells.equals(header)
        || cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals("\032"));
  }

  private void readRow(long row, List<String> cells) {
    if (++dataRows > MAX_ROWS) {
      throw Refusal.invalidFile("A file may have at most " + MAX_ROWS + " holders. Split it.");
    }
    if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      errors.add(
          row,
          null,
          "It has more values than the header has columns. Put a value that holds the delimiter in quotes.");
      return;
    }
    var line = new Line(row, cells);
    Optional<String> accountId =
        line.read("account", cell -> unique(Ids.check("account", cell), row));
    Optional<String> name = line.text("name");
    Optional<String> iban =
        line.read("iban", cell -> cell.isEmpty() ? null : Identifiers.iban("iban", cell));
    Optional<Long> certificates = line.read("certificates", RegisterCells::certificates);
    Optional<Language> language = line.read(LANGUAGE, RegisterCells::language);
    Optional<Address> address = line.address();
    Optional<Holder> holder =
        name.flatMap(
            known ->
                line.read(
                    "country",
                    cell ->
                        HolderDetails.checked(known, address.orElse(null), language.orElse(null))));
    if (errors.count() == 0) {
      rows.add(
          new RegisterRow(
              row,
              accountId.orElseThrow(),
              holder.orElseThrow(),
              iban.orElse(null),
              certificates.orElseThrow()));
    }
  }

  private String unique(String accountId, long row) {
    Long earlier = rowByAccount.putIfAbsent(accountId, row);
    Check.that(earlier == null, "Account " + accountId + " is also in row " + earlier + ".");
    return accountId;
  }

  private static String columnName(String cell) {
    return cell.replaceAll("[\\s\\h\"_\\u200B\\uFEFF-]", "").toLowerCase(Locale.ROOT);
  }

  private interface CellReader<T> {
    @Nullable T read(String cell);
  }

  /** One row's cells by column. A cell that is refused becomes an error and reads as empty. */
  private final class Line {
    private final long row;
    private final List<String> cells;

    Line(long row, List<String> cells) {
      this.row = row;
      this.cells = cells;
    }

    <T> Optional<T> read(String column, CellReader<T> reader) {
      try {
        return Optional.ofNullable(reader.read(cell(column)));
      } catch (Refusal refusal) {
        errors.add(row, column, refusal.detail());
        return Optional.empty();
      }
    }

    Optional<String> text(String column) {
      return read(column, cell -> RegisterCells.text(column, cell, file));
    }

    Optional<Address> address() {
      if (ADDRESS.stream().allMatch(column -> cell(column).isEmpty())) {
        return Optional.empty();
      }
      List<String> parts = ADDRESS.stream().flatMap(column -> text(column).stream()).toList();
      return parts.size() < ADDRESS.size()
          ? Optional.empty()
          : Optional.of(
              new Address(
                  parts.get(0), parts.get(1), parts.get(2), parts.get(3).toUpperCase(Locale.ROOT)));
    }

    private String cell(String column) {
      Integer index = columns.get(column);
      return index == null || index >= cells.size() ? "" : cells.get(index);
    }
  }
}
