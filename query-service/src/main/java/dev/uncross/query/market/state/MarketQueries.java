package dev.uncross.query.market.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.view.MarketView;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** What anyone can read about the markets. */
@Component
public class MarketQueries {
  private final JdbcOperations jdbc;

  MarketQueries(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** Refuses if the market does not exist. */
  public MarketState state(String marketId) {
    return Rows.only(
        jdbc.query(
            "select state from query.market where market_id = ?", MarketQueries::stateOf, marketId),
        "Market " + marketId);
  }

  /** Every market, oldest first. */
  public List<MarketState> states() {
    return jdbc.query("select state from query.market order by position", MarketQueries::stateOf);
  }

  /** Up to so many of a market's latest rounds, oldest first. */
  public List<RoundView> lastRounds(MarketState market, int count) {
    MarketState.Round last = market.lastRound();
    return last == null
        ? List.of()
        : rounds(
                market.marketId(),
                Paging.of(count, Integer.toString(Math.max(0, last.number() - count))))
            .items();
  }

  public Optional<RoundView> lastSettledRound(MarketState market) {
    return lastRounds(market, 2).stream()
        .filter(round -> round.status() != RoundView.Status.RUNNING)
        .reduce((earlier, later) -> later);
  }

  /** The last round that had traded before a time, and has not been revoked. */
  public Optional<RoundView> lastTradeBefore(String marketId, Instant time) {
    return jdbc
        .query(
            "select * from query.round where market_id = ? and price is not null and revocation_reason is null and settled_at < ? order by number desc limit 1",
            RoundView::of,
            marketId,
            Rows.time(time))
        .stream()
        .findAny();
  }

  public Listing<MarketView> markets(Paging paging) {
    return paging.query(
        jdbc,
        "select * from query.market where true",
        "position",
        (row, number) -> MarketView.of(stateOf(row, number)));
  }

  public MarketView market(String marketId) {
    return MarketView.of(state(marketId));
  }

  public Listing<RoundView> rounds(String marketId, Paging paging) {
    state(marketId);
    return paging.query(
        jdbc, "select * from query.round where market_id = ?", "number", RoundView::of, marketId);
  }

  public RoundView round(String marketId, int number) {
    return Rows.only(
        jdbc.query(
            "select * from query.round where market_id = ? and number = ?",
            RoundView::of,
            marketId,
            number),
        "Round " + number + " of market " + marketId);
  }

  public RoundSpan span(String marketId, int number) {
    return Rows.only(
        jdbc.query(
            "select * from query.round where market_id = ? and number = ?",
            RoundSpan::of,
            marketId,
            number),
        "Round " + number + " of market " + marketId);
  }

  /**
   * The settled rounds that ended after a position, oldest first. They are read as the stream is
   * used.
   */
  public Stream<RoundSpan> settledAfter(String marketId, long position) {
    String settled =
        "select * from query.round where market_id = ? and settled_at is not null and number >= ? order by number limit 8";
    int first =
        requireNonNull(
            jdbc.queryForObject(
                "select coalesce(max(number), 0) from query.round where market_id = ? and priced <= ?",
                Integer.class,
                marketId,
                position));
    return Stream.iterate(
            jdbc.query(settled, RoundSpan::of, marketId, first),
            some -> !some.isEmpty(),
            some ->
                jdbc.query(
                    settled, RoundSpan::of, marketId, some.get(some.size() - 1).number() + 1))
        .flatMap(List::stream)
        .filter(round -> round.settled() > position);
  }

  public Listing<RuleChangeView> ruleChanges(String marketId, Paging paging) {
    state(marketId);
    return paging.query(
        jdbc,
        "select * from query.rule_change where market_id = ?",
        "position",
        MarketQueries::ruleChange,
        marketId);
  }

  private static MarketState stateOf(ResultSet row, int number) throws SQLException {
    return Rows.json(row, "state", MarketState.class);
  }

  private static RuleChangeView ruleChange(ResultSet row, int number) throws SQLException {
    Instant effectiveAt = Rows.instant(row, "effective_at");
    return new RuleChangeView(
        row.getString("rule_change_id"),
        row.getString("market_id"),
        Rows.json(row, "rules", ObjectNode.class),
        Rows.instant(row, "announced_at"),
        effectiveAt,
        Amsterdam.dateOf(effectiveAt),
        row.getString("urgent_ground"),
        row.getBoolean("in_effect"),
        Rows.instantOrNull(row, "withdrawn_at"),
        row.getString("withdrawal_reason"));
  }
}
