package dev.uncross.query.trading.depth;

import dev.uncross.shared.auction.CurvePoint;
import dev.uncross.shared.money.Price;

/** A {@link CurvePoint} with the volume that would trade there. */
public record CurvePointView(Price price, long demand, long supply, long volume) {
  static CurvePointView of(CurvePoint point) {
    return new CurvePointView(point.price(), point.demand(), point.supply(), point.volume());
  }
}
