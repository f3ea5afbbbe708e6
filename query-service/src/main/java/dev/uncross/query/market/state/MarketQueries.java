package dev.uncross.query.market.state;

import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** What anyone can read about the markets. */
@RestController
@Tag(name = "Markets")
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

  @Operation(summary = "List the markets")
  @Public
  @GetMapping("/api/markets")
  public Listing<MarketView> markets(Paging paging) {
    return paging.query(
        jdbc,
        "select * from query.market where true",
        "position",
        (row, number) -> MarketView.of(stateOf(row, number)));
  }

  @Operation(summary = "A market's phase, schedule, last price and rules")
  @Public
  @GetMapping(Routes.MARKET)
  public MarketView market(@PathVariable String marketId) {
    return MarketView.of(state(marketId));
  }

  @Operation(summary = "List a market's rounds")
  @Public
  @GetMapping(Routes.MARKET + "/rounds")
  public Listing<RoundView> rounds(@PathVariable String marketId, Paging paging) {
    state(marketId);
    return paging.query(
        jdbc, "select * from query.round where market_id = ?", "number", RoundView::of, marketId);
  }

  @Operation(summary = "A round's price and volume")
  @Public
  @GetMapping(Routes.MARKET + "/rounds/{number}")
  public RoundView round(@PathVariable String marketId, @PathVariable int number) {
    return Rows.only(
        jdbc.query(
            "select * from query.round where market_id = ? and number = ?",
            RoundView::of,
            marketId,
            number),
        "Round " + number + " of market " + marketId);
  }

  @Operation(summary = "List the notices of rule changes")
  @Public
  @GetMapping(Routes.MARKET + "/rule-changes")
  public Listing<RuleChangeView> ruleChanges(@PathVariable String marketId, Paging paging) {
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
        row.getBoolean("in_effect"));
  }
}
