package dev.uncross.query.machinery.read;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;

/**
 * Which page of a list a client asks for. A cursor is the key of the last item that it has, and
 * perhaps the journal position that the first page showed.
 */
public record Paging(@Nullable String limit, @Nullable String cursor) {
  public static final int MAX_LIMIT = 1_000;
  private static final int DEFAULT_LIMIT = 100;
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

  private static final Pattern CURSOR = Pattern.compile("([0-9]{1,18})(?:-([0-9]{1,18}))?");

  public static Paging of(int limit, @Nullable String cursor) {
    return new Paging(Integer.toString(limit), cursor);
  }

  /** Every item of a list, fetched a page at a time as the stream is used. */
  public static <T> Stream<T> all(Function<Paging, Listing<T>> pages) {
    return Stream.iterate(
            Optional.of(pages.apply(of(MAX_LIMIT, null))),
            Optional::isPresent,
            page -> page.map(Listing::next).map(next -> pages.apply(of(MAX_LIMIT, next))))
        .flatMap(page -> page.orElseThrow().items().stream());
  }

  public int size() {
    if (limit == null) {
      return DEFAULT_LIMIT;
    }
    long size = NUMBER.matcher(limit).matches() ? Long.parseLong(limit) : 0;
    if (size < 1 || size > MAX_LIMIT) {
      throw Refusal.invalid("limit must be a whole number from 1 to " + MAX_LIMIT + ".");
    }
    return (int) size;
  }

  public long after() {
    return partOfCursor(1).orElse(0L);
  }

  /** The position that the pages before this one showed, if the list is held to one. */
  public Optional<Long> moment() {
    return partOfCursor(2);
  }

  private Optional<Long> partOfCursor(int group) {
    Matcher parts = CURSOR.matcher(requireNonNullElse(cursor, "0"));
    if (!parts.matches()) {
      throw Refusal.invalid("cursor must be the value of next in an earlier page.");
    }
    return Optional.ofNullable(parts.group(group)).map(Long::valueOf);
  }

  /** An item and the key by which its list is ordered. */
  public record Keyed<T>(long key, T item) {}

  /** The page out of a whole list that is in the order of its keys. */
  public <T> Listing<T> of(Stream<Keyed<T>> all) {
    long after = after();
    return first(all.filter(keyed -> keyed.key() > after));
  }

  /** The page out of what follows the cursor's item. */
  public <T> Listing<T> first(Stream<Keyed<T>> following) {
    int size = size();
    List<Keyed<T>> found = following.limit(size + 1L).toList();
    return new Listing<>(
        found.stream().limit(size).map(Keyed::item).toList(),
        found.size() > size ? Long.toString(found.get(size - 1).key()) : null);
  }

  public <T> Listing<T> of(Stream<T> all, ToLongFunction<T> key) {
    return of(all.map(item -> new Keyed<>(key.applyAsLong(item), item)));
  }

  /** The page out of a query that ends in a where clause, ordered by a column that it selects. */
  public <T> Listing<T> query(
      JdbcOperations jdbc, String select, String key, RowMapper<T> item, Object... arguments) {
    String column = key.substring(key.indexOf('.') + 1);
    return of(
        jdbc
            .query(
                "%1$s and %2$s > ? order by %2$s limit ?".formatted(select, key),
                (row, number) -> new Keyed<>(row.getLong(column), item.mapRow(row, number)),
                Stream.concat(Arrays.stream(arguments), Stream.of(after(), size() + 1)).toArray())
            .stream());
  }
}
