package dev.uncross.command.machinery.file;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that a table's columns go by, in the five languages of the invoices. */
public final class ColumnNames {
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern DRESSING = Pattern.compile("[\\s\\h\\p{M}\"_.:°º\\u200B\\uFEFF-]+");

  private final Map<String, String> columnByName;

  private ColumnNames(Map<String, String> columnByName) {
    this.columnByName = columnByName;
  }

  public static ColumnNames withAccount() {
    return new ColumnNames(Map.of())
        .and(
            "account",
            "accountid accountnumber rekening rekeningnummer rekeningnr compte numerodecompte ndecompte cuenta numerodecuenta ndecuenta");
  }

  /** One more column, with its other names in plain letters and divided by spaces. */
  public ColumnNames and(String column, String others) {
    Map<String, String> more = new HashMap<>(columnByName);
    Stream.of((plain(column) + " " + others).split(" ", -1))
        .forEach(name -> more.put(name, column));
    return new ColumnNames(more);
  }

  /**
   * The column that each cell of a header names, or else the cell in plain letters. A column that
   * is there under its English name is not also looked for under another.
   */
  List<String> of(Collection<String> header) {
    List<String> names = header.stream().map(ColumnNames::plain).toList();
    Set<String> present = new HashSet<>(names);
    return names.stream()
        .map(
            name -> {
              String column = columnByName.getOrDefault(name, name);
              return plain(column).equals(name) || !present.contains(plain(column)) ? column : name;
            })
        .toList();
  }

  /** Without accents, capitals, spaces or punctuation. */
  public static String plain(String cell) {
    // Loose accents go first: sorting a pile of them takes quadratic time.
    String letters = Normalizer.normalize(MARKS.matcher(cell).replaceAll(""), Normalizer.Form.NFD);
    return DRESSING.matcher(letters).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
