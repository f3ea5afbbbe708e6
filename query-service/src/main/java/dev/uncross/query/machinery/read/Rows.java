package dev.uncross.query.machinery.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;

/** Reads the venue's value types out of a row, and writes times into one. */
public final class Rows {
  private Rows() {}

  public static Money money(ResultSet row, String column) throws SQLException {
    return new Money(row.getBigDecimal(column));
  }

  /** The result of a query for one sum, which is zero over no rows. */
  public static Money sum(JdbcOperations jdbc, String sql, Object... arguments) {
    return new Money(
        requireNonNullElse(jdbc.queryForObject(sql, BigDecimal.class, arguments), BigDecimal.ZERO));
  }

  public static @Nullable Price priceOrNull(ResultSet row, String column) throws SQLException {
    BigDecimal euros = row.getBigDecimal(column);
    return euros == null ? null : Price.of(euros);
  }

  public static Instant instant(ResultSet row, String column) throws SQLException {
    return requireNonNull(instantOrNull(row, column));
  }

  public static @Nullable Instant instantOrNull(ResultSet row, String column) throws SQLException {
    OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
    return time == null ? null : time.toInstant();
  }

  public static <E extends Enum<E>> @Nullable E enumOrNull(
      ResultSet row, String column, Class<E> type) throws SQLException {
    String name = row.getString(column);
    return name == null ? null : Enum.valueOf(type, name);
  }

  public static <T> T json(ResultSet row, String column, Class<T> type) throws SQLException {
    return Json.STORED.readValue(row.getString(column), type);
  }

  public static OffsetDateTime time(Instant instant) {
    return instant.atOffset(ZoneOffset.UTC);
  }

  /** The one row that was looked for, or a refusal that says what does not exist. */
  public static <T> T only(List<T> rows, String what) {
    if (rows.isEmpty()) {
      throw Refusal.notFound(what);
    }
    return rows.get(0);
  }
}
