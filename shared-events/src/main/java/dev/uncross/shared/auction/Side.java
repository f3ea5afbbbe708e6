package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;

/** Whether an order buys or sells. */
public enum Side {
  BUY,
  SELL;

  /** Whether an order on this side with this limit may execute at the price (rule 6.2). */
  public boolean allows(Price limit, Price price) {
    return this == BUY ? limit.cents() >= price.cents() : limit.cents() <= price.cents();
  }
}
