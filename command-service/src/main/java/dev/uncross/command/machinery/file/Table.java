package dev.uncross.command.machinery.file;

import static java.util.stream.Collectors.joining;

import dev.uncross.command.machinery.file.Reading.DecimalMark;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.ReadColumn;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formulas;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rows as a spreadsheet holds them: perhaps a title above the header, empty rows, and columns in
 * any order, letter case and language. Each row is about one account.
 */
public abstract class Table {
  static final int HEADER_WITHIN_ROWS = 50;
  static final int MAX_COLUMNS = 1_000;
  private static final int MAX_LINES = 2_000_000;

  /** More than any script has. Composing them takes quadratic time. */
  private static final Pattern PILE_OF_ACCENTS = Pattern.compile("\\p{M}{31}");

  /** What a spreadsheet shows for a formula that failed, or in a column that is too narrow. */
  private static final Pattern NO_VALUE =
      Pattern.compile("#N/[ABD]|#[¡¿]?[A-Z/0.]{3,12}[!?]|#{3,}");

  private final String things;
  private final List<Column> columns;
  private final Reading reading;
  private final Map<String, String> mapping;
  private final int maxRows;
  private final RowErrors errors = new RowErrors();
  private final Map<String, Long> rowByAccount = new HashMap<>();
  private final Map<String, NumberStyle> styles = new TreeMap<>();
  private final Map<String, DecimalMark> settled = new HashMap<>();

  /** Until it is found, the row that comes nearest. */
  private Header header;

  private boolean headerFound;
  private long dataRows;

  /** Null for a workbook. */
  private @Nullable TextFile text;

  /** The things are what its rows are, as in "orders". */
  protected Table(String things, List<Column> columns, Reading reading, int maxRows) {
    this.things = things;
    this.columns = columns;
    this.reading = reading;
    this.mapping = reading.mapping(columns);
    this.maxRows = maxRows;
    this.header = new Header(new Cells(), columns, mapping);
  }

  /** Takes a row that has values. */
  protected abstract void readRow(Line line);

  /**
   * Reads CSV or a workbook, and refuses it whole, with an error for each faulty row, unless all
   * are good. It reads twice if a number can only be understood from the rest of its column.
   */
  protected static <T extends Table> T fill(Path path, Supplier<T> empty) throws IOException {
    Optional<String> other = FileKinds.unreadable(path);
    if (other.isPresent()) {
      throw Refusal.invalidFile("The file is " + other.get() + ". Save it as .xlsx or CSV.");
    }
    T filled = empty.get();
    try {
      Map<String, DecimalMark> marks = ((Table) filled).read(path, Map.of());
      if (!marks.isEmpty()) {
        filled = empty.get();
        ((Table) filled).read(path, marks);
      }
      ((Table) filled).requireGoodRows();
      return filled;
    } catch (Refusal refusal) {
      throw refusal.reading(filled.columnsRead());
    }
  }

  protected final String encoding() {
    return text == null ? "xlsx" : text.charset().name();
  }

  /** The encoding, if nothing in the file shows it. */
  protected final @Nullable Charset guessed() {
    return text != null && text.guessed() ? text.charset() : null;
  }

  protected final List<ReadColumn> columnsRead() {
    return header.asRead();
  }

  protected final List<String> ignoredColumns() {
    return columnsRead().stream()
        .filter(column -> column.readAs() == null)
        .map(ReadColumn::header)
        .toList();
  }

  protected final boolean has(String column) {
    return !header.placesOf(column).isEmpty();
  }

  protected final boolean isFaultless() {
    return errors.count() == 0;
  }

  protected final void refuseRow(long row, String why) {
    errors.add(row, null, why);
  }

  final boolean isHeader(Cells cells) {
    var candidate = new Header(cells, columns, mapping);
    if (!headerFound && candidate.isNearerThan(header)) {
      header = candidate;
    }
    return candidate.missing().isEmpty();
  }

  /** Names what the row that came nearest lacks. */
  final Refusal noHeader() {
    List<String> missing = header.missing();
    return Refusal.invalidFile(
        "The file must be CSV or a workbook with a header row of %s. It has no column %s. If it has another header, say so in columns, as in Its header=%s."
            .formatted(
                columns.stream().filter(Column::required).map(Column::name).collect(joining(", ")),
                String.join(", ", missing),
                missing.get(0)));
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
    if (!headerFound) {
      readHeader(cells);
    } else if (!isFiller(cells)) {
      readData(row, cells);
    }
  }

  /** Returns the decimal mark of each column that has a number which needed one. */
  private Map<String, DecimalMark> read(Path path, Map<String, DecimalMark> marks)
      throws IOException {
    settled.putAll(marks);
    if (Zips.isZip(path)) {
      WorkbookRows.read(path, this);
    } else {
      text = TextFile.of(path, reading.charset());
      CsvRows.read(text, this);
    }
    Map<String, DecimalMark> needed = new HashMap<>();
    styles.forEach(
        (column, style) -> {
          if (style.hasDoubts()) {
            needed.put(column, style.settle(column));
          }
        });
    return needed;
  }

  private void requireGoodRows() {
    errors.refuseIfAny();
    if (dataRows == 0) {
      throw Refusal.invalidFile("The file has a header but no " + things + ".");
    }
  }

  private void readHeader(Cells cells) {
    header = new Header(cells, columns, mapping);
    headerFound = true;
    if (!header.missing().isEmpty()) {
      throw Refusal.invalidFile("The header row's quotes hide some of its columns.");
    }
    header.requireClear();
  }

  /**
   * An empty row, the header again at the top of a page, or the end-of-file mark of old programs.
   */
  private boolean isFiller(Cells cells) {
    return cells.values().equals(header.cells().values())
        || cells.values().values().stream().allMatch("\032"::equals);
  }

  private void readData(long row, Cells cells) {
    if (++dataRows > maxRows) {
      throw Refusal.invalidFile(
          "A file may have at most " + maxRows + " " + things + ". Split it.");
    }
    if (cells.isHidden()) {
      refuseRow(row, "It is hidden or filtered out. Show it if it counts, and delete it if not.");
    } else if (cells.hasValueBeyond(header.cells().width())) {
      refuseRow(
          row,
          "It has more values than the header has columns. Put a value that holds the delimiter in quotes.");
    } else {
      header.note(cells);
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
      return header.placesOf(column).stream()
          .map(cells.values()::get)
          .filter(Objects::nonNull)
          .map(Formulas::restored)
          .collect(joining(" "));
    }

    public <T> Optional<T> read(String column, CellReader<T> reader) {
      try {
        String cell = cell(column);
        if (PILE_OF_ACCENTS.matcher(cell).find()) {
          throw Refusal.invalid(column + " has more than 30 accents on one letter.");
        } else if (header.placesOf(column).stream().anyMatch(cells::isDate)) {
          throw Refusal.invalid(
              column
                  + " has become a date. Format the cell as text or a number, and type it again.");
        } else if (NO_VALUE.matcher(cell).matches()) {
          throw Refusal.invalid(
              column
                  + " is "
                  + Excerpt.of(cell)
                  + ", which is a spreadsheet's error and no value.");
        }
        return Optional.ofNullable(reader.read(cell));
      } catch (Refusal refusal) {
        errors.add(row, column, refusal.detail());
        return Optional.empty();
      }
    }

    /** For a whole number. The reader gets it in a form that can mean only one thing. */
    public <T> Optional<T> count(String column, CellReader<T> reader) {
      return read(column, cell -> reader.read(number(column, cell, /* isCount= */ true)));
    }

    /** The same for one that may have decimals. */
    public <T> Optional<T> decimal(String column, CellReader<T> reader) {
      return read(column, cell -> reader.read(number(column, cell, /* isCount= */ false)));
    }

    /** Refuses an account that an earlier row has. */
    public String unique(String accountId) {
      Long earlier = rowByAccount.putIfAbsent(accountId, row);
      Check.that(earlier == null, "Account " + accountId + " is also in row " + earlier + ".");
      return accountId;
    }

    private String number(String column, String cell, boolean isCount) {
      String stored = has(column) ? cells.number(header.placesOf(column).get(0)) : null;
      if (stored != null) {
        return NumberStyle.unmistakable(stored, DecimalMark.POINT);
      }
      DecimalMark mark =
          reading.decimalMark() == null ? settled.get(column) : reading.decimalMark();
      if (mark == null) {
        styles.computeIfAbsent(column, first -> new NumberStyle()).note(row, cell, isCount);
        return cell;
      }
      return NumberStyle.unmistakable(cell, mark);
    }
  }
}
