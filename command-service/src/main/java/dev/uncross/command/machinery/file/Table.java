package dev.uncross.command.machinery.file;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rows as a spreadsheet holds them: perhaps a title above the header, empty rows, and columns in
 * any order, letter case and language. Each row is about one account.
 */
public abstract class Table {
  static final int HEADER_WITHIN_ROWS = 50;
  private static final int MAX_LINES = 2_000_000;
  private static final int MAX_COLUMNS = 1_000;

  /** More than any script has. Composing them takes quadratic time. */
  private static final Pattern PILE_OF_ACCENTS = Pattern.compile("\\p{M}{31}");

  private final String things;
  private final ColumnNames names;
  private final List<String> required;
  private final List<String> optional;
  private final int maxRows;
  private final RowErrors errors = new RowErrors();
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> ignoredColumns = new ArrayList<>();
  private final Map<String, Long> rowByAccount = new HashMap<>();
  private Cells header = new Cells();
  private List<String> missing;
  private long dataRows;

  /** Null for a workbook. */
  private @Nullable TextFile text;

  /** The things are what its rows are, as in "orders". */
  protected Table(
      String things, ColumnNames names, List<String> required, List<String> optional, int maxRows) {
    this.things = things;
    this.names = names;
    this.required = required;
    this.optional = optional;
    this.maxRows = maxRows;
    this.missing = required;
  }

  /** Takes a row that has values. */
  protected abstract void readRow(Line line);

  /**
   * Reads CSV or a workbook, and refuses it whole, with an error for each faulty row, unless all
   * are good.
   */
  protected static <T extends Table> T fill(Path path, @Nullable Charset named, Supplier<T> empty)
      throws IOException {
    Optional<String> other = FileKinds.unreadable(path);
    if (other.isPresent()) {
      throw Refusal.invalidFile("The file is " + other.get() + ". Save it as .xlsx or CSV.");
    }
    T filled = empty.get();
    Table table = filled;
    if (Zips.isZip(path)) {
      WorkbookRows.read(path, table);
    } else {
      table.text = TextFile.of(path, named);
      CsvRows.read(table.text, table);
    }
    table.errors.refuseIfAny();
    if (table.dataRows == 0) {
      throw Refusal.invalidFile("The file has a header but no " + table.things + ".");
    }
    return filled;
  }

  protected final String encoding() {
    return text == null ? "xlsx" : text.charset().name();
  }

  /** The encoding, if nothing in the file shows it. */
  protected final @Nullable Charset guessed() {
    return text != null && text.guessed() ? text.charset() : null;
  }

  protected final List<String> ignoredColumns() {
    return ignoredColumns;
  }

  protected final boolean isFaultless() {
    return errors.count() == 0;
  }

  final boolean isHeader(Cells cells) {
    List<String> present = names.of(cells.values().values());
    List<String> absent = required.stream().filter(name -> !present.contains(name)).toList();
    missing = absent.size() < missing.size() ? absent : missing;
    return absent.isEmpty();
  }

  /** Names what the row that came nearest lacks. */
  final Refusal noHeader() {
    return Refusal.invalidFile(
        "The file must be CSV or a workbook with a header row of %s. It has no column %s."
            .formatted(String.join(", ", required), String.join(", ", missing)));
  }

  /** Takes the header, and then each row below it. */
  final void accept(long row, Cells cells) {
    if (row > MAX_LINES) {
      throw Refusal.invalidFile("The file has more than " + MAX_LINES + " lines.");
    }
    if (cells.hasValueBeyond(MAX_COLUMNS)) {
      throw Refusal.invalidFile(
          "A table may have at most %s columns, and row %s has a value further to the right."
              .formatted(MAX_COLUMNS, row));
    }
    if (columns.isEmpty()) {
      readHeader(cells);
    } else if (!isFiller(cells)) {
      readData(row, cells);
    }
  }

  protected final void refuseRow(long row, String why) {
    errors.add(row, null, why);
  }

  private void readHeader(Cells cells) {
    header = cells;
    Iterator<String> present = names.of(cells.values().values()).iterator();
    for (Map.Entry<Integer, String> cell : cells.values().entrySet()) {
      String name = present.next();
      if (required.contains(name) || optional.contains(name)) {
        if (columns.put(name, cell.getKey()) != null) {
          throw Refusal.invalidFile("The header has the column " + name + " twice.");
        }
      } else if (!name.isEmpty()) {
        ignoredColumns.add(Excerpt.of(cell.getValue()));
      }
    }
    if (!columns.keySet().containsAll(required)) {
      throw Refusal.invalidFile("The header row's quotes hide some of its columns.");
    }
  }

  /**
   * An empty row, the header again at the top of a page, or the end-of-file mark of old programs.
   */
  private boolean isFiller(Cells cells) {
    return cells.values().equals(header.values())
        || cells.values().values().stream().allMatch("\032"::equals);
  }

  private void readData(long row, Cells cells) {
    if (++dataRows > maxRows) {
      throw Refusal.invalidFile(
          "A file may have at most " + maxRows + " " + things + ". Split it.");
    }
    if (cells.hasValueBeyond(header.width())) {
      refuseRow(
          row,
          "It has more values than the header has columns. Put a value that holds the delimiter in quotes.");
    } else {
      readRow(new Line(row, cells));
    }
  }

  /** Gives a cell's value, or null for none, or refuses it. */
  protected interface CellReader<T> {
    @Nullable T read(String cell);
  }

  /** One row's cells by column. A cell that is refused becomes an error and reads as empty. */
  protected final class Line {
    private final long row;
    private final Cells cells;

    private Line(long row, Cells cells) {
      this.row = row;
      this.cells = cells;
    }

    /** As a spreadsheet counts. */
    public long row() {
      return row;
    }

    public boolean isFirst() {
      return dataRows == 1;
    }

    public String cell(String column) {
      Integer index = columns.get(column);
      return index == null ? "" : cells.values().getOrDefault(index, "");
    }

    public <T> Optional<T> read(String column, CellReader<T> reader) {
      try {
        String cell = cell(column);
        if (PILE_OF_ACCENTS.matcher(cell).find()) {
          throw Refusal.invalid(column + " has more than 30 accents on one letter.");
        }
        return Optional.ofNullable(reader.read(cell));
      } catch (Refusal refusal) {
        errors.add(row, column, refusal.detail());
        return Optional.empty();
      }
    }

    /** Refuses an account that an earlier row has. */
    public String unique(String accountId) {
      Long earlier = rowByAccount.putIfAbsent(accountId, row);
      Check.that(earlier == null, "Account " + accountId + " is also in row " + earlier + ".");
      return accountId;
    }
  }
}
