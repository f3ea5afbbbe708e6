package dev.uncross.shared.auction;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.PriceCandidates;
import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The price of a book. The round and the indicative price both come from {@link #of}.
 *
 * @param price null if nothing trades; the quantities are then 0
 * @param demand the quantity of all bids that the price makes eligible
 * @param supply the quantity of all offers that the price makes eligible
 */
public record Pricing(
    @Nullable Price price, long volume, long demand, long supply, PriceReason reason) {

  public static Pricing of(Ladder ladder, MarketRules rules, ReferencePrices references) {
    List<CurvePoint> curve = ladder.curve();
    long volume = curve.stream().mapToLong(CurvePoint::volume).max().orElse(0);
    if (volume == 0) {
      return none(PriceReason.NOTHING_CROSSES);
    }
    NavigableSet<Price> best =
        curve.stream()
            .filter(point -> point.volume() == volume)
            .map(CurvePoint::price)
            .collect(toCollection(TreeSet::new));
    Choice choice = choose(best, rules, references);
    if (breaksBand(choice.price(), references.previousPrice(), rules.priceBand())) {
      return none(PriceReason.OUTSIDE_PRICE_BAND);
    }
    CurvePoint point = ladder.at(choice.price());
    return new Pricing(point.price(), volume, point.demand(), point.supply(), choice.reason());
  }

  private record Choice(Price price, PriceReason reason) {}

  private static Choice choose(
      NavigableSet<Price> best, MarketRules rules, ReferencePrices references) {
    if (best.size() == 1) {
      return new Choice(best.first(), PriceReason.HIGHEST_VOLUME);
    }
    Price previous = references.previousPrice();
    Price reference = previous != null ? previous : references.technicalMidPrice();
    if (reference == null) {
      return new Choice(best.last(), PriceReason.HIGHEST_PRICE);
    }
    if (rules.priceCandidates() == PriceCandidates.EVERY_TICK) {
      addTicksAround(reference, rules.tick(), best);
    }
    Price below = requireNonNullElse(best.floor(reference), best.first());
    Price above = requireNonNullElse(best.ceiling(reference), best.last());
    long toBelow = Math.abs(reference.cents() - below.cents());
    long toAbove = Math.abs(above.cents() - reference.cents());
    if (toBelow == toAbove && !below.equals(above)) {
      return new Choice(above, PriceReason.HIGHER_OF_EQUALLY_NEAR);
    }
    return new Choice(
        toBelow < toAbove ? below : above,
        previous != null
            ? PriceReason.NEAREST_PREVIOUS_PRICE
            : PriceReason.NEAREST_TECHNICAL_MID_PRICE);
  }

  /**
   * Demand only falls and supply only rises, so every tick between two best prices is a best price
   * too. Of those, only the two around the reference can be the nearest.
   */
  private static void addTicksAround(Price reference, Price tick, NavigableSet<Price> best) {
    long below = reference.cents() - reference.cents() % tick.cents();
    for (long cents : new long[] {below, below + tick.cents()}) {
      if (best.first().cents() < cents && cents < best.last().cents()) {
        best.add(new Price(cents));
      }
    }
  }

  private static boolean breaksBand(
      Price price, @Nullable Price previous, @Nullable BigDecimal band) {
    if (previous == null || band == null) {
      return false;
    }
    BigDecimal distance = price.euros().subtract(previous.euros()).abs();
    return distance.compareTo(previous.euros().multiply(band)) >= 0;
  }

  private static Pricing none(PriceReason reason) {
    return new Pricing(null, 0, 0, 0, reason);
  }
}
