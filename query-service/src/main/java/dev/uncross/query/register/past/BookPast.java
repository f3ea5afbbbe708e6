package dev.uncross.query.register.past;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.query.account.balance.RestingOrder;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.event.Streams;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * A market's book at a moment: from the read models or the last round's snapshot, on through the
 * journal.
 */
@Component
class BookPast {
  /**
   * Far more than clocks may differ, so that no event beyond it is on the wrong side of a moment.
   */
  private static final Duration MARGIN = Duration.ofHours(1);

  private final JournalReader journal;
  private final JdbcOperations jdbc;

  /** Kept briefly, since a client pages through the same moment. */
  private final Cache<List<Object>, Book> recent =
      Caffeine.newBuilder().maximumSize(2).expireAfterAccess(Duration.ofSeconds(30)).build();

  BookPast(JournalReader journal, JdbcOperations jdbc) {
    this.journal = journal;
    this.jdbc = jdbc;
  }

  /** The earliest order first. */
  record Book(List<RestingOrder> orders, Ladder ladder) {}

  private record Start(long position, List<RestingOrder> orders) {
    static Start of(ResultSet row, int number) throws SQLException {
      return new Start(
          row.getLong("position"), List.of(Rows.json(row, "orders", RestingOrder[].class)));
    }
  }

  /** The moment must have a position. */
  Book at(String marketId, Moment moment) {
    return recent.get(List.of(marketId, moment), key -> fold(marketId, moment));
  }

  private Book fold(String marketId, Moment moment) {
    Start start =
        shown(marketId, moment)
            .or(() -> lastRound(marketId, moment))
            .orElseGet(
                () ->
                    new Start(
                        journal.first(Streams.market(marketId)).orElseThrow().position(),
                        List.of()));
    Map<String, RestingOrder> book = new LinkedHashMap<>();
    start.orders().forEach(order -> book.put(order.accountId(), order));
    Set<String> pastTheMoment = new HashSet<>();
    for (StoredEvent stored :
        journal.scan(
            start.position(),
            end(marketId, moment),
            Selection.EVERYTHING.inStreams(Streams.account(marketId, "")))) {
      if (!pastTheMoment.contains(stored.stream())) {
        var event = (AccountEvent) stored.decode();
        if (moment.includes(stored.position(), event)) {
          RestingOrder.fold(book, stored.position(), event);
        } else {
          pastTheMoment.add(stored.stream());
        }
      }
    }
    return new Book(
        List.copyOf(book.values()),
        Ladder.of(book.values().stream().map(RestingOrder::inBook).toList()));
  }

  private Optional<Start> shown(String marketId, Moment moment) {
    return moment.asOf() != null
        ? Optional.empty()
        : jdbc
            .query(
                "select position, ("
                    + RestingOrder.select("query.")
                    + ") as orders from query.progress where position <= ?",
                Start::of,
                marketId,
                moment.lastPosition())
            .stream()
            .findAny();
  }

  private Optional<Start> lastRound(String marketId, Moment moment) {
    return jdbc
        .query(
            "select * from query.book_snapshot where market_id = ? and position <= ? and at <= coalesce(?::timestamptz, 'infinity') order by position desc limit 1",
            Start::of,
            marketId,
            moment.lastPosition(),
            moment.asOf() == null ? null : Rows.time(moment.asOf().minus(MARGIN)))
        .stream()
        .findAny();
  }

  private long end(String marketId, Moment moment) {
    return moment.asOf() == null
        ? moment.lastPosition()
        : requireNonNull(
            jdbc.queryForObject(
                "select least(min(position), ?) from query.book_snapshot where market_id = ? and at > ?",
                Long.class,
                moment.lastPosition(),
                marketId,
                Rows.time(moment.asOf().plus(MARGIN))));
  }
}
