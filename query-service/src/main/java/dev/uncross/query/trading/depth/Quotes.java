package dev.uncross.query.trading.depth;

import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.market.MarketState;

/** The part of {@link Depth} that follows from the book. */
record Quotes(Ladder top, Pricing indicative) {
  static Quotes of(Ladder ladder, MarketState market) {
    return new Quotes(ladder.top(), Pricing.of(ladder, market.rules(), market.references()));
  }
}
