package dev.uncross.query.trading.feed;

import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;

/**
 * What one order executed in one round. {@code cashChange} is what that added to the account, after
 * fees.
 */
public record Execution(
    int round,
    String accountId,
    String orderId,
    Side side,
    long quantity,
    Price price,
    Money amount,
    Money standardFee,
    Money executionFee,
    Money cashChange,
    long remaining,
    long invoiceNumber,
    Instant at,
    boolean revoked) {
  static Execution of(OrderExecuted e, boolean revoked) {
    return new Execution(
        e.round(),
        e.accountId(),
        e.orderId(),
        e.side(),
        e.quantity(),
        e.price(),
        e.amount(),
        e.standardFee(),
        e.executionFee(),
        e.cashChange(),
        e.remaining(),
        e.invoiceNumber(),
        e.at(),
        revoked);
  }
}
