package dev.uncross.shared.account;

import dev.uncross.shared.account.AccountEvent.OrderEvent;

/** An order is {@code OPEN} for as long as any of it is in the book. */
public enum OrderStatus {
  OPEN,
  FILLED,
  CANCELLED,
  EXPIRED;

  /** The status in which an event leaves its order. */
  public static OrderStatus after(OrderEvent event) {
    return event.status();
  }
}
