package dev.uncross.command.machinery.file;

import static java.util.function.Predicate.not;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.ReadColumn;
import dev.uncross.plumbing.problem.Refusal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row taken as a table's header: which of the file's columns make up each of the table's own. */
final class Header {
  private final Cells cells;
  private final List<Column> known;
  private final Map<String, String> mapping;
  private final Map<String, List<Integer>> placesByPlain = new HashMap<>();
  private final Map<String, List<Integer>> placesByColumn = new HashMap<>();
  private final List<Column> doubled = new ArrayList<>();

  /** The columns that have a header, or turn out to have values without one. */
  private final BitSet used = new BitSet();

  Header(Cells cells, List<Column> known, Map<String, String> mapping) {
    this.cells = cells;
    this.known = known;
    this.mapping = mapping;
    note(cells);
    IntStream.range(0, cells.width())
        .filter(place -> place < Table.MAX_COLUMNS || cells.values().containsKey(place))
        .forEach(
            place ->
                placesByPlain
                    .computeIfAbsent(Column.plain(titleOf(place)), plain -> new ArrayList<>())
                    .add(place));
    known.forEach(this::find);
  }

  Cells cells() {
    return cells;
  }

  /** From left to right; none if the file lacks it. */
  List<Integer> placesOf(String column) {
    return placesByColumn.getOrDefault(column, List.of());
  }

  List<String> missing() {
    return known.stream()
        .filter(
            column ->
                column.required()
                    && placesOf(column.name()).isEmpty()
                    && (column.standIn() == null || placesOf(column.standIn()).isEmpty()))
        .map(Column::name)
        .toList();
  }

  /** Whether it looks more like a header than another row does. */
  boolean isNearerThan(Header other) {
    int fewer = other.missing().size() - missing().size();
    return fewer > 0 || (fewer == 0 && used.cardinality() > other.used.cardinality());
  }

  void requireClear() {
    if (!doubled.isEmpty()) {
      throw Refusal.invalidFile(
          "The header has the column %s twice. Say in columns which one to ignore."
              .formatted(doubled.get(0).name()));
    }
    for (String header : mapping.keySet()) {
      if (!placesByPlain.containsKey(header)) {
        throw Refusal.invalidFile(
            "The file has no header " + Excerpt.of(header) + ", which columns names.");
      }
    }
  }

  void note(Cells row) {
    row.values().keySet().stream()
        .filter(place -> place < Math.min(cells.width(), Table.MAX_COLUMNS))
        .forEach(used::set);
  }

  List<ReadColumn> asRead() {
    Map<Integer, String> names = new HashMap<>();
    placesByColumn.forEach((name, places) -> places.forEach(place -> names.put(place, name)));
    return used.stream()
        .mapToObj(place -> new ReadColumn(titleOf(place), names.get(place)))
        .toList();
  }

  /**
   * What the operator says comes first, and replaces what the headers say unless the two can be
   * joined.
   */
  private void find(Column column) {
    List<Integer> said =
        placesUnder(
            mapping.keySet().stream().filter(header -> column.name().equals(mapping.get(header))));
    List<Integer> found =
        said.isEmpty() || column.joins()
            ? column.headers().stream()
                .map(names -> placesUnder(names.stream().filter(not(mapping::containsKey))))
                .filter(not(List::isEmpty))
                .findFirst()
                .orElse(List.of())
            : List.of();
    if (found.size() > 1 || (said.size() > 1 && !column.joins())) {
      doubled.add(column);
    }
    placesByColumn.put(
        column.name(), Stream.concat(said.stream(), found.stream()).sorted().toList());
  }

  private List<Integer> placesUnder(Stream<String> headers) {
    return headers
        .filter(not(String::isEmpty))
        .flatMap(header -> placesByPlain.getOrDefault(header, List.of()).stream())
        .toList();
  }

  private String titleOf(int place) {
    String title = cells.values().get(place);
    return title == null ? "Column " + (place + 1) : Excerpt.of(title);
  }
}
