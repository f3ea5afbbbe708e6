package dev.uncross.plumbing.view;

import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.time.LocalDate;

/** An order as its owner sees it. */
public record OrderView(
    String orderId,
    Side side,
    long quantity,
    long remaining,
    Price limitPrice,
    LocalDate validUntil,
    OrderStatus status,
    Instant placedAt) {

  public static OrderView of(OpenOrder order, OrderStatus status) {
    return new OrderView(
        order.orderId(),
        order.side(),
        order.quantity(),
        order.remaining(),
        order.limitPrice(),
        order.validUntil(),
        status,
        order.placedAt());
  }
}
