package dev.uncross.query.machinery.projection;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.journal.JournalReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * A table that says where in the journal the events of a key are, such as those of one member.
 * Within a key they are ranked, by their position or by a number of their own.
 *
 * <p>A row holds a block of ranks, so a round writes a few hundred rows where it has tens of
 * thousands of events.
 */
public record EventIndex(String table) {
  private static final int BLOCK = 64;

  /**
   * The lateral joins keep the order of what they join, so a key's blocks are read only until the
   * limit is reached.
   */
  private static final String FIND =
      """
      select e.* from unnest(?::text[]) wanted (key), lateral (
        select e.*, entry.rank
        from (select * from query.%s where key = wanted.key and block between ? and ? order by block) blocks,
          lateral (select * from unnest(ranks, positions) entry (rank, position) where rank > ? and rank <= ? order by rank) entry,
          lateral (select position, stream, sequence, type, revision, actor, payload from journal.event
                   where position = entry.position offset 0) e
        where %s limit ?) e
      order by rank limit ?""";

  public record Entry(String key, long rank, long position) {
    /** One that is ranked by its position. */
    public Entry(String key, long position) {
      this(key, position, position);
    }
  }

  /** The entries of some keys that are ranked after one number, up to and including another. */
  public record Range(List<String> keys, long after, long through) {
    public static Range after(long rank, String... keys) {
      return new Range(List.of(keys), rank, Long.MAX_VALUE);
    }

    public Range through(long rank) {
      return new Range(keys, after, rank);
    }
  }

  private record Block(String key, long block) {}

  private record Row(Block block, String ranks, String positions) {}

  /** For a projection. */
  public void add(JdbcOperations jdbc, List<Entry> entries) {
    List<Row> rows = new ArrayList<>();
    entries.stream()
        .collect(groupingBy(entry -> new Block(entry.key(), entry.rank() / BLOCK)))
        .forEach(
            (block, own) ->
                rows.add(new Row(block, array(own, Entry::rank), array(own, Entry::position))));
    Columns.of(Row.class)
        .write(
            jdbc,
            """
        insert into %s as old select key, block, ranks::bigint[], positions::bigint[] from $rows on conflict (key, block)
        do update set ranks = old.ranks || excluded.ranks, positions = old.positions || excluded.positions"""
                .formatted(table),
            rows);
  }

  /** The first so many, by rank. One statement reads all keys, so they are of one moment. */
  public List<StoredEvent> find(JdbcOperations jdbc, Range range, int limit) {
    return find(jdbc, range, limit, "true");
  }

  /**
   * The same of those that meet a condition on the columns of their event, which is called {@code
   * e}.
   */
  public List<StoredEvent> find(
      JdbcOperations jdbc, Range range, int limit, String condition, Object... arguments) {
    List<Object> bounds =
        List.of(
            range.keys().toArray(String[]::new),
            range.after() / BLOCK,
            range.through() / BLOCK,
            range.after(),
            range.through());
    return jdbc.query(
        FIND.formatted(table, condition),
        JournalReader::row,
        Stream.of(bounds, List.of(arguments), List.of(limit, limit))
            .flatMap(List::stream)
            .toArray());
  }

  private static String array(List<Entry> entries, ToLongFunction<Entry> part) {
    return entries.stream()
        .mapToLong(part)
        .mapToObj(Long::toString)
        .collect(joining(",", "{", "}"));
  }
}
