package dev.uncross.shared.account;

import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderExpired;

/** An order is {@code OPEN} for as long as any of it is in the book. */
public enum OrderStatus {
  OPEN,
  FILLED,
  CANCELLED,
  EXPIRED;

  /** The status in which an event leaves its order. */
  public static OrderStatus after(OrderEvent event) {
    if (event instanceof OrderCancelled) {
      return CANCELLED;
    } else if (event instanceof OrderExpired) {
      return EXPIRED;
    }
    return event instanceof OrderExecuted executed && executed.remaining() == 0 ? FILLED : OPEN;
  }
}
