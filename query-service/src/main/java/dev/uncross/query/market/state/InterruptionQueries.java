package dev.uncross.query.market.state;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** When a market did not trade as its schedule says. */
@Component
public record InterruptionQueries(JdbcOperations jdbc, MarketQueries markets) {
  public enum InterruptionKind {
    SUSPENSION,
    SKIPPED_ROUND
  }

  /**
   * A suspension, or a round that was not held.
   *
   * @param at when the suspension began, or the round was due
   * @param endedAt null for a round, and for a suspension that goes on
   * @param reason the operator's words for a suspension, and the name of a {@link SkipReason} for a
   *     round
   */
  public record Interruption(
      InterruptionKind kind, Instant at, @Nullable Instant endedAt, String reason) {}

  public Listing<Interruption> interruptions(String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        "select * from query.interruption where market_id = ?",
        "position",
        Columns.of(Interruption.class),
        marketId);
  }
}
