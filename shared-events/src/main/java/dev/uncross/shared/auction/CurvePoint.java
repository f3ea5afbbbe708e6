package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;

/** How much is bid at a price or more, and how much is offered at that price or less. */
public record CurvePoint(Price price, long demand, long supply) {
  /** What would trade at this price (rule 6.1). */
  public long volume() {
    return Math.min(demand, supply);
  }
}
