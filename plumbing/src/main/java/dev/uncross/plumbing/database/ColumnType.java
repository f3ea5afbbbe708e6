package dev.uncross.plumbing.database;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.Json;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

/** How a Java type is kept in a column. A value is written in its string form. */
record ColumnType(String sql, Reader reader) {
  private static final Map<Class<?>, ColumnType> KNOWN =
      Map.of(
          String.class,
          as("text", String.class, text -> text),
          Integer.class,
          as("integer", Integer.class, number -> number),
          Long.class,
          as("bigint", Long.class, number -> number),
          Boolean.class,
          as("boolean", Boolean.class, flag -> flag),
          Money.class,
          as("numeric", BigDecimal.class, Money::new),
          Price.class,
          as("numeric", BigDecimal.class, Price::of),
          JsonNode.class,
          as("text", String.class, Json.API::readTree),
          LocalDate.class,
          as("date", LocalDate.class, day -> day),
          Instant.class,
          as("timestamptz", OffsetDateTime.class, OffsetDateTime::toInstant));

  interface Reader {
    @Nullable Object read(ResultSet row, String column) throws SQLException;
  }

  static Optional<ColumnType> of(Class<?> type) {
    if (type.isEnum()) {
      Map<String, Object> constants =
          Stream.of(type.getEnumConstants()).collect(toMap(Object::toString, constant -> constant));
      return Optional.of(
          as("text", String.class, name -> requireNonNull(constants.get(name), name)));
    }
    return Optional.ofNullable(KNOWN.get(ClassUtils.resolvePrimitiveIfNecessary(type)));
  }

  private static <J> ColumnType as(String sql, Class<J> fromDriver, Function<J, Object> convert) {
    return new ColumnType(
        sql,
        (row, column) -> {
          J value = row.getObject(column, fromDriver);
          return value == null ? null : convert.apply(value);
        });
  }
}
