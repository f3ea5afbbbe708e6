package dev.uncross.query.trading.depth;

import dev.uncross.format.Json;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Level;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.venue.ReadModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Sums the open orders by price, and keeps each market's {@link Publication}. */
@Component
class DepthProjection extends Projection {
  private final JdbcOperations jdbc;

  DepthProjection(JdbcOperations jdbc) {
    super(
        ReadModel.depth,
        List.of("depth_level", "depth_view", "round_curve"),
        List.of(MarketEvent.class, OrderEvent.class));
    this.jdbc = jdbc;
  }

  @Override
  public void apply(List<Recorded> batch) {
    Map<String, Book> books = new HashMap<>();
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof MarketCreated created) {
        books.put(created.marketId(), new Book(Publication.first(created)));
      } else if (recorded.event() instanceof MarketEvent event) {
        books.computeIfAbsent(event.marketId(), this::load).add(event);
      } else if (recorded.event() instanceof OrderEvent event) {
        books.computeIfAbsent(event.marketId(), this::load).add(event);
      }
    }
    books.values().forEach(Book::write);
  }

  private Book load(String marketId) {
    return jdbc.queryForObject(
        "select state from depth_view where market_id = ?",
        (row, number) -> new Book(Rows.json(row, "state", Publication.class)),
        marketId);
  }

  private record LevelKey(String marketId, Side side, long cents) {}

  private record LevelChange(LevelKey key, long quantity, long orders) {
    LevelChange plus(LevelChange other) {
      return new LevelChange(key, quantity + other.quantity, orders + other.orders);
    }
  }

  /** One market's part of a batch. */
  private final class Book {
    private final String marketId;
    private final Map<LevelKey, LevelChange> unwritten = new HashMap<>();
    private Publication publication;

    Book(Publication publication) {
      this.marketId = publication.market().marketId();
      this.publication = publication;
    }

    void add(Event event) {
      publication = publication.after(event, this::ladder);
      if (event instanceof OrderEvent order) {
        var key = new LevelKey(marketId, order.side(), order.limitPrice().cents());
        Level change = order.bookChange();
        unwritten.merge(
            key, new LevelChange(key, change.quantity(), change.orders()), LevelChange::plus);
      } else if (event instanceof RoundPriced priced) {
        Price price = priced.pricing().price();
        jdbc.update(
            "insert into round_curve values (?, ?, ?)",
            marketId,
            priced.round(),
            Json.STORED.writeValueAsString(
                price == null ? ladder().publicCurve() : ladder().publicCurve(price)));
      }
    }

    void write() {
      writeLevels();
      jdbc.update(
          "insert into depth_view values (?, ?) on conflict (market_id) do update set state = excluded.state",
          marketId,
          Json.STORED.writeValueAsString(publication));
    }

    private Ladder ladder() {
      writeLevels();
      return jdbc.queryForObject(
          LadderRow.select(""), (row, number) -> LadderRow.ladderOf(row), marketId);
    }

    private void writeLevels() {
      Columns.of(LevelChange.class)
          .insert(
              jdbc,
              "depth_level",
              unwritten.values(),
              """
          on conflict (market_id, side, cents) do update
          set quantity = old.quantity + excluded.quantity, orders = old.orders + excluded.orders""");
      Columns.of(LevelKey.class)
          .query(
              jdbc,
              """
          delete from depth_level l using $rows
          where (l.market_id, l.side, l.cents) = (given.market_id, given.side, given.cents) and l.orders = 0
          returning l.*""",
              unwritten.values().stream()
                  .filter(change -> change.orders() <= 0)
                  .map(LevelChange::key)
                  .toList(),
              Columns.of(LevelKey.class));
      unwritten.clear();
    }
  }
}
