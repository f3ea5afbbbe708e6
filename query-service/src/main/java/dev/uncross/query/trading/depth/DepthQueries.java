package dev.uncross.query.trading.depth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.CurvePoint;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The public view of a book. */
@Component
public class DepthQueries {
  private final JdbcOperations jdbc;
  private final ReadModels readModels;
  private final Clock clock;

  /** Good until the read models move on; the expiry is for a rebuild, which does not move them. */
  private final Cache<String, Known> known =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(2)).build();

  private record Known(long position, Publication publication, Quotes current) {}

  DepthQueries(JdbcOperations jdbc, ReadModels readModels, Clock clock) {
    this.jdbc = jdbc;
    this.readModels = readModels;
    this.clock = clock;
  }

  /** Demand and supply at a round's price, and at five levels on each side. */
  public record Curve(int round, List<CurvePointView> points) {}

  public Depth depth(String marketId) {
    Known book = known(marketId);
    return book.publication().at(clock.instant(), book.current());
  }

  public Prospect prospect(String marketId, BookOrder order, @Nullable BookOrder replaced) {
    Known book = known(marketId);
    return Prospect.of(
        book.publication().shownAt(clock.instant(), book.current()),
        book.publication().market(),
        order,
        replaced);
  }

  private Known known(String marketId) {
    long position = readModels.position();
    Known book = known.getIfPresent(marketId);
    if (book == null || book.position() < position) {
      book =
          known
              .asMap()
              .compute(
                  marketId,
                  (id, last) -> last != null && last.position() >= position ? last : load(id));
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

  private Known load(String marketId) {
    long position = readModels.position();
    return Rows.only(
        jdbc.query(
            "select * from query.depth_view, ("
                + LadderRow.select("query.")
                + ") levels where market_id = ?",
            (row, number) -> {
              Publication publication = Rows.json(row, "state", Publication.class);
              return new Known(
                  position, publication, Quotes.of(LadderRow.ladderOf(row), publication.market()));
            },
            marketId,
            marketId),
        "Market " + marketId);
  }
}
