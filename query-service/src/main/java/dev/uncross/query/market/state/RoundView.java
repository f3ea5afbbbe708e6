package dev.uncross.query.market.state;

import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.market.Checkpoint;
import dev.uncross.shared.money.Price;
import io.swagger.v3.oas.annotations.media.Schema;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A round's public result.
 *
 * @param reason the rule that decided the price, or why there is none; null until it is priced
 * @param executions how many orders execute
 * @param settledExecutions how many of those have been settled so far
 * @param revocationReason null unless it is revoked, or is being so
 */
public record RoundView(
    int number,
    Status status,
    Instant roundAt,
    @Nullable Price price,
    long volume,
    @Nullable PriceReason reason,
    int executions,
    int settledExecutions,
    @Nullable Instant settledAt,
    @Nullable Checkpoint checkpoint,
    @Nullable Instant revokedAt,
    @Nullable String revocationReason) {

  /** Whether every balance shows the round yet, or its undoing. */
  @Schema(name = "RoundStatus")
  public enum Status {
    RUNNING,
    SETTLED,
    REVOKED
  }

  /** The price, unless that no longer counts. */
  public @Nullable Price standingPrice() {
    return revocationReason == null ? price : null;
  }

  static RoundView of(ResultSet row, int number) throws SQLException {
    Instant settledAt = Rows.instantOrNull(row, "settled_at");
    Instant revokedAt = Rows.instantOrNull(row, "revoked_at");
    Status settled = revokedAt == null ? Status.SETTLED : Status.REVOKED;
    return new RoundView(
        row.getInt("number"),
        settledAt == null ? Status.RUNNING : settled,
        Rows.instant(row, "round_at"),
        Rows.priceOrNull(row, "price"),
        row.getLong("volume"),
        Rows.enumOrNull(row, "reason", PriceReason.class),
        row.getInt("executions"),
        row.getInt("settled"),
        settledAt,
        settledAt == null ? null : Rows.json(row, "checkpoint", Checkpoint.class),
        revokedAt,
        row.getString("revocation_reason"));
  }
}
