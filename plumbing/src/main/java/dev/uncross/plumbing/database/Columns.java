package dev.uncross.plumbing.database;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * Many rows as one array a column, for a statement that takes them apart with {@code unnest}. That
 * is one round trip and one plan however many rows there are.
 */
public final class Columns<T> {
  private final Collection<T> rows;
  private final List<Object> arrays = new ArrayList<>();

  private Columns(Collection<T> rows) {
    this.rows = rows;
  }

  public static <T> Columns<T> of(Collection<T> rows) {
    return new Columns<>(rows);
  }

  /** Adds a {@code text[]} of each value's string form, which the statement may cast. */
  public Columns<T> text(Column<T> column) {
    String[] values = new String[rows.size()];
    int i = 0;
    for (T row : rows) {
      values[i++] = Objects.toString(column.of(row), null);
    }
    arrays.add(values);
    return this;
  }

  /** Adds a {@code bigint[]}. */
  public Columns<T> number(ToLongFunction<T> column) {
    arrays.add(rows.stream().mapToLong(column).toArray());
    return this;
  }

  /** Sets the arrays as a statement's first parameters, and says how many they are. */
  public int bind(PreparedStatement statement) throws SQLException {
    for (int i = 0; i < arrays.size(); i++) {
      statement.setObject(i + 1, arrays.get(i));
    }
    return arrays.size();
  }

  /** Runs a statement that must change exactly one row for each of these. */
  public void write(JdbcOperations jdbc, String sql) {
    int changed = rows.isEmpty() ? 0 : jdbc.update(sql, this::bind);
    if (changed != rows.size()) {
      throw new IllegalStateException(
          "Changed %s rows, not %s: %s".formatted(changed, rows.size(), sql));
    }
  }

  /** Reads one column of a row. */
  public interface Column<T> {
    @Nullable Object of(T row);
  }
}
