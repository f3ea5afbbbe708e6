package dev.uncross.plumbing.database;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import dev.uncross.format.RequiredUnlessNullable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A record's components as SQL columns, bound by name and by type: {@code Money reservedCash} is
 * {@code reserved_cash numeric}. A component that is a record itself gives its own columns.
 *
 * <p>Many rows travel as one array a column, which is one round trip and one plan however many
 * there are. A statement names them {@code $rows}, and finds them in a table called {@code given}.
 */
public final class Columns<R> implements RowMapper<R> {
  private static final ClassValue<Columns<?>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Columns<?> computeValue(Class<?> type) {
          return new Columns<>(type);
        }
      };

  private final Constructor<R> constructor;
  private final List<Part> components = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  private interface Part {
    @Nullable Object mapRow(ResultSet row, int number) throws SQLException;
  }

  /** The path leads from a row to the column's value, through any records in between. */
  private record Column(String name, ColumnType type, List<Method> path) {
    @Nullable String of(Object row) {
      Object value = row;
      for (Method step : path) {
        value = value == null ? null : ReflectionUtils.invokeMethod(step, value);
      }
      return Objects.toString(value, null);
    }
  }

  private Columns(Class<R> type) {
    constructor = BeanUtils.getResolvableConstructor(type);
    for (RecordComponent component : type.getRecordComponents()) {
      Method accessor = component.getAccessor();
      // Also one that is public, which is otherwise checked at every call.
      accessor.setAccessible(true);
      String name = JdbcUtils.convertPropertyNameToUnderscoreName(component.getName());
      Optional<ColumnType> simple = ColumnType.of(component.getType());
      if (simple.isPresent()) {
        columns.add(new Column(name, simple.get(), List.of(accessor)));
        components.add((row, number) -> simple.get().reader().read(row, name));
      } else if (component.getType().isRecord()) {
        Columns<?> inner = of(component.getType());
        inner.columns.forEach(
            column ->
                columns.add(
                    new Column(
                        column.name,
                        column.type,
                        Stream.concat(Stream.of(accessor), column.path.stream()).toList())));
        // One that may be absent is, if its first column is null.
        String first =
            RequiredUnlessNullable.isRequired(component) ? null : inner.columns.get(0).name;
        components.add(
            (row, number) ->
                first != null && row.getObject(first) == null ? null : inner.mapRow(row, number));
      } else {
        throw new IllegalArgumentException("No column can hold " + component + " of " + type);
      }
    }
  }

  @SuppressWarnings("unchecked") // Each is kept under its own type.
  public static <R> Columns<R> of(Class<R> record) {
    return (Columns<R>) KNOWN.get(record);
  }

  @Override
  public R mapRow(ResultSet row, int number) throws SQLException {
    @Nullable Object[] values = new Object[components.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i).mapRow(row, number);
    }
    return BeanUtils.instantiateClass(constructor, values);
  }

  public void insert(JdbcOperations jdbc, String table, Collection<R> rows) {
    insert(jdbc, table, rows, "");
  }

  /** With a clause that says what happens to a row that exists, which it knows as {@code old}. */
  public void insert(JdbcOperations jdbc, String table, Collection<R> rows, String onConflict) {
    write(
        jdbc,
        "insert into %s as old (%s) select * from $rows %s"
            .formatted(table, list(Column::name), onConflict),
        rows);
  }

  /** Sets all other columns, in the rows that have the same values in the key's. */
  public void update(JdbcOperations jdbc, String table, Collection<R> rows, String... key) {
    Function<Stream<String>, Stream<String>> pairs =
        names -> names.map(name -> name + " = given." + name);
    write(
        jdbc,
        "update %s old set %s from $rows where old.%s"
            .formatted(
                table,
                pairs
                    .apply(columns.stream().map(Column::name).filter(not(List.of(key)::contains)))
                    .collect(joining(", ")),
                pairs.apply(Stream.of(key)).collect(joining(" and old."))),
        rows);
  }

  /** Runs a statement that must change exactly one row for each of these. */
  public void write(JdbcOperations jdbc, String sql, Collection<R> rows) {
    int changed = rows.isEmpty() ? 0 : jdbc.update(expand(sql), arrays(rows).toArray());
    if (changed != rows.size()) {
      throw new IllegalStateException(
          "Changed %s rows, not %s: %s".formatted(changed, rows.size(), sql));
    }
  }

  /** Runs a query on these rows. Any other parameters must follow {@code $rows} in it. */
  public <T> List<T> query(
      JdbcOperations jdbc, String sql, Collection<R> rows, RowMapper<T> result, Object... others) {
    return rows.isEmpty()
        ? List.of()
        : jdbc.query(expand(sql), result, Stream.concat(arrays(rows), Stream.of(others)).toArray());
  }

  private String expand(String sql) {
    return sql.replace(
        "$rows",
        "unnest(%s) given (%s)"
            .formatted(
                list(column -> "?::text[]::" + column.type.sql() + "[]"), list(Column::name)));
  }

  private Stream<Object> arrays(Collection<R> rows) {
    return columns.stream().map(column -> rows.stream().map(column::of).toArray(String[]::new));
  }

  private String list(Function<Column, String> part) {
    return columns.stream().map(part).collect(joining(", "));
  }
}
