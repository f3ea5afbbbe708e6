package dev.uncross.plumbing.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.account.OrderTerms;
import java.time.Instant;

/** An order as its owner sees it. */
public record OrderView(
    String orderId,
    @JsonUnwrapped OrderTerms terms,
    long remaining,
    OrderStatus status,
    Instant placedAt) {
  public static OrderView of(OpenOrder order, OrderStatus status) {
    return new OrderView(
        order.orderId(), order.terms(), order.remaining(), status, order.placedAt());
  }

  public OrderView after(OrderEvent event) {
    return new OrderView(orderId, terms, event.remaining(), event.status(), placedAt);
  }
}
