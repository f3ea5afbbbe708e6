package dev.uncross.query.market.state;

import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.market.Checkpoint;
import dev.uncross.shared.rules.MarketRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a round is in the journal, and the rules that it ran under.
 *
 * @param closed the position at which its book was closed
 * @param priced that of its price; 0 until it has one
 * @param settled that of its last event; {@link Long#MAX_VALUE} while it runs
 * @param revocationReason null unless it is revoked
 */
public record RoundSpan(
    int number,
    Instant roundAt,
    MarketRules rules,
    long closed,
    long priced,
    long settled,
    @Nullable String revocationReason) {
  static RoundSpan of(ResultSet row, int index) throws SQLException {
    Checkpoint checkpoint = RoundView.of(row, index).checkpoint();
    return new RoundSpan(
        row.getInt("number"),
        Rows.instant(row, "round_at"),
        Rows.json(row, "rules", MarketRules.class),
        row.getLong("closed"),
        row.getLong("priced"),
        checkpoint == null ? Long.MAX_VALUE : checkpoint.position() + 1,
        row.getString("revocation_reason"));
  }
}
