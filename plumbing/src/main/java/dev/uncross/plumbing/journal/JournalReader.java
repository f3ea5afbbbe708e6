package dev.uncross.plumbing.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.EventCodec;
import dev.uncross.format.Link;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.shared.event.Event;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Reads the journal. Positions are dense and in commit order, so everything up to a head that was
 * once seen is there for good, and a reader has no gaps to wait for. {@link ReplicationGuard} sees
 * to the "for good".
 */
@Component
public class JournalReader {
  /** How many positions one query looks through, which bounds its time when few are selected. */
  private static final int SPAN = 20_000;

  private static final int PAGE = 2_000;

  private static final String COLUMNS =
      "e.position, e.stream, e.sequence, e.type, e.revision, e.actor, e.payload";

  private static final String SELECTED =
      "select "
          + COLUMNS
          + " from journal.event e where stream = ? and type not in (select unnest(?::text[] collate \"C\"))";

  private final JdbcOperations jdbc;
  private final ReplicationGuard guard;
  private final RecentEvents recent = new RecentEvents();

  public JournalReader(JdbcOperations jdbc, ReplicationGuard guard) {
    this.jdbc = jdbc;
    this.guard = guard;
  }

  /** The selected events in a stretch of the journal, which ends at {@code reached}. */
  public record Stretch(List<StoredEvent> events, long reached) {}

  /** The position of the last committed event; 0 if there is none. */
  public long head() {
    return headLink().position();
  }

  /** The same with its hash. */
  public Link headLink() {
    return guard.read(
        () ->
            jdbc.queryForObject(
                "select position, encode(hash, 'hex') from journal.head",
                (row, number) -> new Link(row.getLong(1), row.getString(2))),
        Link::position);
  }

  /**
   * Hands over every event in a range with its hash. It assumes nothing, not even that there are no
   * gaps.
   */
  public void readChain(long after, long upTo, BiConsumer<StoredEvent, String> consumer) {
    long reached = after;
    while (reached < upTo) {
      List<Map.Entry<StoredEvent, String>> page =
          jdbc.query(
              "select "
                  + COLUMNS
                  + ", encode(hash, 'hex') from journal.event e where position > ? and position <= ? order by position limit ?",
              (row, number) -> Map.entry(row(row, number), row.getString(8)),
              reached,
              upTo,
              PAGE);
      page.forEach(entry -> consumer.accept(entry.getKey(), entry.getValue()));
      reached = page.size() < PAGE ? upTo : page.get(PAGE - 1).getKey().position();
    }
  }

  /** Reads on from a position, at most up to {@code head}, which must be committed. */
  public Stretch read(long after, long head, Selection selection, int limit) {
    long end = Math.min(head, after + SPAN);
    if (end <= after) {
      return new Stretch(List.of(), after);
    }
    return recent
        .read(after, end, selection, limit)
        .orElseGet(() -> query(after, end, selection, limit));
  }

  /** Takes note of one commit of this process, once {@link ReplicationGuard} has. */
  public void stored(List<StoredEvent> commit) {
    recent.add(commit);
  }

  private Stretch query(long after, long end, Selection selection, int limit) {
    List<StoredEvent> events =
        jdbc.query(
            "select "
                + COLUMNS
                + """
                 from journal.event e
                where position > ? and position <= ? and type not in (select unnest(?::text[] collate "C")) and starts_with(stream, ?)
                and ?::text in ('', split_part(stream, '/', 2))
                order by position limit ?""",
            JournalReader::row,
            after,
            end,
            selection.ignoredTypes().toArray(String[]::new),
            selection.streamPrefix(),
            requireNonNullElse(selection.marketId(), ""),
            limit);
    if (events.size() < limit) {
      requireVisible(end);
    }
    // A member may have the same id as a market.
    return new Stretch(
        events.stream().filter(selection::includes).toList(),
        events.size() == limit ? events.get(limit - 1).position() : end);
  }

  /**
   * To a transaction that began earlier, later events look like none, and its reader would pass
   * over them for good.
   */
  private void requireVisible(long position) {
    if (TransactionSynchronizationManager.isActualTransactionActive()
        && requireNonNull(jdbc.queryForObject("select position from journal.head", Long.class))
            < position) {
      throw new IllegalStateException(
          "This transaction cannot see the journal up to position " + position);
    }
  }

  /** The selected events in order, fetched a page at a time as the caller goes on. */
  public Iterable<StoredEvent> scan(long after, long head, Selection selection) {
    return () -> new Scan(after, head, selection);
  }

  public List<StoredEvent> stream(String name) {
    return tails(Map.of(name, -1L));
  }

  /** For each stream, its events after the given sequence number, in order. One query in all. */
  public List<StoredEvent> tails(Map<String, Long> lastSeen) {
    String sql =
        "select "
            + COLUMNS
            + " from $rows join journal.event e on e.stream = given.stream and e.sequence > given.sequence order by e.position";
    return safe(
        () ->
            Columns.of(StreamVersion.class)
                .query(jdbc, sql, StreamVersion.of(lastSeen), JournalReader::row));
  }

  /** The same with at most so many of each stream. */
  public List<StoredEvent> tails(Map<String, Long> lastSeen, int limit) {
    String sql =
        "select "
            + COLUMNS
            + """
         from $rows, lateral (select * from journal.event
          where stream = given.stream and sequence > given.sequence order by sequence limit ?) e
        order by e.position""";
    return safe(
        () ->
            Columns.of(StreamVersion.class)
                .query(jdbc, sql, StreamVersion.of(lastSeen), JournalReader::row, limit));
  }

  /**
   * A stream's selected events after a sequence number, fetched so many at a time as the caller
   * goes on.
   */
  public Stream<StoredEvent> tail(String stream, long after, Selection selection, int page) {
    LongFunction<List<StoredEvent>> following =
        sequence ->
            safe(
                () ->
                    jdbc.query(
                        SELECTED + " and sequence > ? order by sequence limit ?",
                        JournalReader::row,
                        stream,
                        selection.ignoredTypes().toArray(String[]::new),
                        sequence,
                        page));
    return Stream.iterate(
            following.apply(after),
            events -> !events.isEmpty(),
            events ->
                events.size() < page ? List.of() : following.apply(events.get(page - 1).sequence()))
        .flatMap(List::stream);
  }

  /** The sequence number after which a stream has its last so many selected events. */
  public long sequenceBeforeLast(String stream, Selection selection, int count) {
    return jdbc
        .query(
            SELECTED + " order by sequence desc offset ? limit 1",
            JournalReader::row,
            stream,
            selection.ignoredTypes().toArray(String[]::new),
            count - 1)
        .stream()
        .mapToLong(event -> event.sequence() - 1)
        .findAny()
        .orElse(-1);
  }

  /** A stream's last selected event before a position. */
  public Optional<StoredEvent> lastBefore(String stream, long position, Selection selection) {
    return jdbc
        .query(
            SELECTED + " and position + 0 < ? order by sequence desc limit 1",
            JournalReader::row,
            stream,
            selection.ignoredTypes().toArray(String[]::new),
            position)
        .stream()
        .findAny();
  }

  /** The event at a position, which must be committed. */
  public StoredEvent at(long position) {
    return read(position - 1, position, Selection.EVERYTHING, 1).events().get(0);
  }

  /** The first event of a stream, if it has one. */
  public Optional<StoredEvent> first(String stream) {
    return safe(
            () ->
                jdbc.query(
                    "select " + COLUMNS + " from journal.event e where stream = ? and sequence = 0",
                    JournalReader::row,
                    stream))
        .stream()
        .findFirst();
  }

  /** Those of these streams that have an event after a position. */
  public Set<String> changedAfter(long position, Collection<String> streams) {
    return Set.copyOf(
        jdbc.queryForList(
            """
      select wanted.stream from unnest(?::text[]) wanted (stream)
      where ? < (select position from journal.event where stream = wanted.stream order by sequence desc limit 1)""",
            String.class,
            streams.toArray(String[]::new),
            position));
  }

  /**
   * Every move, link and end of a link after a position, in order. They have an index of their own.
   */
  public List<StoredEvent> changesOfOwnerAfter(long position) {
    return safe(
        () ->
            jdbc.query(
                "select "
                    + COLUMNS
                    + " from journal.event e where type in ('AccountMoved', 'AccountLinked', 'AccountUnlinked') and position > ? order by position",
                JournalReader::row,
                position));
  }

  /** The position of a stream's last event of a type, which it must have. */
  public long lastPosition(String stream, Class<? extends Event> type) {
    return guard.read(
        () ->
            requireNonNull(
                jdbc.queryForObject(
                    "select position from journal.event where stream = ? and type = ? order by sequence desc limit 1",
                    Long.class,
                    stream,
                    EventCodec.typeOf(type).value())),
        position -> position);
  }

  /** The names of all streams that begin with a prefix, which must end in a slash. */
  public List<String> streamsUnder(String prefix) {
    return jdbc.query(
        "select stream from journal.event where stream > ? and stream < ? and sequence = 0 order by stream",
        (row, number) -> row.getString(1),
        prefix,
        prefix + "~");
  }

  private List<StoredEvent> safe(Supplier<List<StoredEvent>> inOrder) {
    return guard.read(
        inOrder, events -> events.isEmpty() ? 0 : events.get(events.size() - 1).position());
  }

  /** From the journal's first seven columns. */
  public static StoredEvent row(ResultSet row, int number) throws SQLException {
    return new StoredEvent(
        row.getLong(1),
        row.getString(2),
        row.getLong(3),
        row.getString(4),
        row.getInt(5),
        row.getString(6),
        row.getString(7));
  }

  private final class Scan implements Iterator<StoredEvent> {
    private final long head;
    private final Selection selection;
    private long reached;
    private Iterator<StoredEvent> page = Collections.emptyIterator();

    Scan(long after, long head, Selection selection) {
      this.reached = after;
      this.head = head;
      this.selection = selection;
    }

    @Override
    public boolean hasNext() {
      while (!page.hasNext() && reached < head) {
        Stretch stretch = read(reached, head, selection, PAGE);
        reached = stretch.reached();
        page = stretch.events().iterator();
      }
      return page.hasNext();
    }

    @Override
    public StoredEvent next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return page.next();
    }
  }
}
