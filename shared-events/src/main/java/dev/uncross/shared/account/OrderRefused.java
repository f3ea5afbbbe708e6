package dev.uncross.shared.account;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An order that a rule refused, kept for the regulator. It changes nothing and has a stream to
 * itself, so that a flood of refusals cannot hold up the account's own commands.
 *
 * @param orderId null if the client chose none
 * @param limitPrice as the client wrote it; null if it gave none
 */
@EventType("OrderRefused")
public record OrderRefused(
    String marketId,
    String accountId,
    String refusalId,
    @Nullable String orderId,
    Side side,
    long quantity,
    @Nullable BigDecimal limitPrice,
    String code,
    String rule,
    Instant at)
    implements Event {
  @Override
  public String stream() {
    return Streams.refusals(marketId, accountId) + refusalId;
  }
}
