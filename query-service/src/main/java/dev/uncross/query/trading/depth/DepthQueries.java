package dev.uncross.query.trading.depth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.auction.CurvePoint;
import dev.uncross.shared.market.MarketEvent;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * The public view of a book. It starts from the read model, and reads on in the journal from there,
 * so that an order shows without waiting for the projections. That costs nothing while nobody
 * looks.
 */
@Component
public class DepthQueries {
  private static final Selection CHANGES = Selection.of(MarketEvent.class, OrderEvent.class);

  /**
   * When the read models are further behind than this, as in a round, reading on would only slow
   * them down.
   */
  private static final int MAX_AHEAD = 5_000;

  private final JdbcOperations jdbc;
  private final ReadModels readModels;
  private final JournalReader journal;
  private final JournalHead head;
  private final Clock clock;

  /** The expiry is for a rebuild, which moves neither the journal nor the read models. */
  private final Cache<String, KnownBook> known =
      Caffeine.newBuilder()
          .expireAfter(Expiry.creating((String id, KnownBook book) -> Duration.ofSeconds(2)))
          .build();

  DepthQueries(
      JdbcOperations jdbc,
      ReadModels readModels,
      JournalReader journal,
      JournalHead head,
      Clock clock) {
    this.jdbc = jdbc;
    this.readModels = readModels;
    this.journal = journal;
    this.head = head;
    this.clock = clock;
  }

  /** Demand and supply at a round's price, and at five levels on each side. */
  public record Curve(int round, List<CurvePointView> points) {}

  public Depth depth(String marketId) {
    KnownBook book = known(marketId);
    return book.publication().at(clock.instant(), book.current());
  }

  private KnownBook known(String marketId) {
    long projected = readModels.position();
    long wanted =
        head.position() - projected > MAX_AHEAD ? projected : Math.max(projected, head.position());
    KnownBook book = known.getIfPresent(marketId);
    return book != null && book.position() >= wanted
        ? book
        : known
            .asMap()
            .compute(
                marketId,
                (id, last) ->
                    readOn(
                        id, last == null || last.position() < projected ? load(id) : last, wanted));
  }

  private KnownBook readOn(String marketId, KnownBook from, long wanted) {
    KnownBook book = from;
    while (book.position() < wanted) {
      book =
          book.after(journal.read(book.position(), wanted, CHANGES.inMarket(marketId), MAX_AHEAD));
    }
    return book;
  }

  public Curve curve(String marketId, int number) {
    return Rows.only(
        jdbc.query(
            "select curve from query.round_curve where market_id = ? and number = ?",
            (row, index) ->
                new Curve(
                    number,
                    Arrays.stream(Rows.json(row, "curve", CurvePoint[].class))
                        .map(CurvePointView::of)
                        .toList()),
            marketId,
            number),
        "The curve of round " + number + " of market " + marketId);
  }

  private KnownBook load(String marketId) {
    return Rows.only(
        jdbc.query(
            "select * from query.progress, query.depth_view, ("
                + LadderRow.select("query.")
                + ") levels where market_id = ?",
            (row, number) ->
                KnownBook.of(
                    row.getLong("position"),
                    Rows.json(row, "state", Publication.class),
                    LadderRow.ladderOf(row)),
            marketId,
            marketId),
        "Market " + marketId);
  }
}
