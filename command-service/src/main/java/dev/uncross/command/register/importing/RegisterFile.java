package dev.uncross.command.register.importing;

import dev.uncross.command.machinery.file.FileKinds;
import dev.uncross.command.machinery.file.TextFile;
import dev.uncross.command.machinery.file.Zips;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A register of holders as a spreadsheet holds it: a title above the header, empty rows, and
 * columns in any order, letter case and language.
 */
public final class RegisterFile {
  static final int MAX_ROWS = 100_000;

  private static final List<String> REQUIRED = List.of("account", "name", "iban", "certificates");
  private static final List<String> ADDRESS = List.of("street", "postalcode", "city", "country");
  private static final String LANGUAGE = "language";
  static final int HEADER_WITHIN_ROWS = 50;
  private static final int MAX_LINES = 2_000_000;

  /** The encoding, if nothing in the file shows it. */
  private final @Nullable Charset guessed;

  private final RowErrors errors = new RowErrors();
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> ignoredColumns = new ArrayList<>();
  private final List<RegisterRow> rows = new ArrayList<>();
  private final Map<String, Long> rowByAccount = new HashMap<>();
  private List<String> header = List.of();
  private List<String> missing = REQUIRED;
  private long dataRows;
  private long certificatesAbove;

  RegisterFile(@Nullable Charset guessed) {
    this.guessed = guessed;
  }

  /** A file's holders, and how it was read. */
  public record Content(List<RegisterRow> rows, String encoding, List<String> ignoredColumns) {}

  /** Refuses the whole file, with an error for each faulty row, unless all of them are good. */
  public static Content read(Path path, @Nullable Charset named) throws IOException {
    Optional<String> other = FileKinds.unreadable(path);
    if (other.isPresent()) {
      throw Refusal.invalidFile(
          "The file is " + other.get() + ". Save the register as .xlsx or CSV.");
    }
    return Zips.isZip(path)
        ? RegisterWorkbook.read(path)
        : RegisterCsv.read(TextFile.of(path, named));
  }

  boolean isHeader(List<String> cells) {
    List<String> names = ColumnNames.of(cells);
    List<String> absent = REQUIRED.stream().filter(name -> !names.contains(name)).toList();
    missing = absent.size() < missing.size() ? absent : missing;
    return absent.isEmpty();
  }

  /** Names what the row that came nearest lacks. */
  Refusal noHeader() {
    return Refusal.invalidFile(
        "The file must be CSV or a workbook with a header row of %s. It has no column %s."
            .formatted(String.join(", ", REQUIRED), String.join(", ", missing)));
  }

  /** Takes the header, and then each row below it. */
  void accept(long row, List<String> typed) {
    if (row > MAX_LINES) {
      throw Refusal.invalidFile("The file has more than " + MAX_LINES + " lines.");
    }
    List<String> cells = typed.stream().map(RegisterCells::trimmed).toList();
    if (header.isEmpty()) {
      readHeader(cells);
    } else if (!isFiller(cells)) {
      readRow(row, cells);
    }
  }

  void refuseRow(long row, String why) {
    errors.add(row, null, why);
  }

  Content finish(String encoding) {
    errors.refuseIfAny();
    if (dataRows == 0) {
      throw Refusal.invalidFile("The file has a header but no holders.");
    }
    return new Content(rows, encoding, ignoredColumns);
  }

  private void readHeader(List<String> cells) {
    header = cells;
    List<String> names = ColumnNames.of(cells);
    for (int i = 0; i < cells.size(); i++) {
      String name = names.get(i);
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
    if (line.isTotal()) {
      errors.add(row, null, "It is a totals row, not a holder. Remove it.");
      return;
    }
    Optional<String> accountId =
        line.read("account", cell -> unique(Ids.check("account", cell), row));
    Optional<String> name = line.text("name");
    Optional<String> iban =
        line.read("iban", cell -> cell.isEmpty() ? null : Identifiers.iban("iban", cell));
    Optional<Long> certificates = line.read("certificates", RegisterCells::certificates);
    certificatesAbove += certificates.orElse(0L);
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

    /** A holder may be called Total, but then has an account, and not everybody's certificates. */
    boolean isTotal() {
      boolean named =
          ColumnNames.saysTotal(cell("name"))
              && (cell("account").isEmpty()
                  || cell("certificates").equals(Long.toString(certificatesAbove)));
      return dataRows > 1
          && cell("iban").isEmpty()
          && (named || ColumnNames.saysTotal(cell("account")));
    }

    Optional<String> text(String column) {
      return read(column, cell -> RegisterCells.text(column, cell, guessed));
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
