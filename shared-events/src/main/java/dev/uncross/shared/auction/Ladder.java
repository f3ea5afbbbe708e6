package dev.uncross.shared.auction;

import static java.util.Comparator.comparing;

import dev.uncross.shared.money.Price;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A book summed by limit price.
 *
 * @param bids highest first
 * @param offers lowest first
 */
public record Ladder(List<Level> bids, List<Level> offers) {
  /** How many levels of each side anyone may see (rule 5.3). */
  public static final int PUBLIC_LEVELS = 5;

  public static final Ladder EMPTY = new Ladder(List.of(), List.of());

  /** Takes the levels of each side in any order. */
  public Ladder {
    bids = bids.stream().sorted(comparing(Level::price).reversed()).toList();
    offers = offers.stream().sorted(comparing(Level::price)).toList();
  }

  public static Ladder of(List<BookOrder> book) {
    Map<Price, Tally> bids = new HashMap<>();
    Map<Price, Tally> offers = new HashMap<>();
    for (BookOrder order : book) {
      Map<Price, Tally> side = order.side() == Side.BUY ? bids : offers;
      side.computeIfAbsent(order.limitPrice(), price -> new Tally()).add(order.remaining());
    }
    return new Ladder(levels(bids), levels(offers));
  }

  /** The best {@link #PUBLIC_LEVELS} of each side. */
  public Ladder top() {
    return new Ladder(
        bids.stream().limit(PUBLIC_LEVELS).toList(), offers.stream().limit(PUBLIC_LEVELS).toList());
  }

  /** Demand and supply at any price, whether or not an order has it as its limit. */
  public CurvePoint at(Price price) {
    return new CurvePoint(
        price, eligible(bids, Side.BUY, price), eligible(offers, Side.SELL, price));
  }

  /** Demand and supply at each limit price, lowest first. */
  public List<CurvePoint> curve() {
    List<CurvePoint> curve = new ArrayList<>();
    long demand = bids.stream().mapToLong(Level::quantity).sum();
    long supply = 0;
    int bid = bids.size() - 1;
    int offer = 0;
    while (bid >= 0 || offer < offers.size()) {
      long bidCents = bid >= 0 ? bids.get(bid).price().cents() : Long.MAX_VALUE;
      long offerCents = offer < offers.size() ? offers.get(offer).price().cents() : Long.MAX_VALUE;
      if (offerCents <= bidCents) {
        supply += offers.get(offer++).quantity();
      }
      curve.add(new CurvePoint(new Price(Math.min(bidCents, offerCents)), demand, supply));
      if (bidCents <= offerCents) {
        demand -= bids.get(bid--).quantity();
      }
    }
    return curve;
  }

  /**
   * The part of the curve that may be published after a round in which nothing traded: that at the
   * levels of the {@link #top}.
   */
  public List<CurvePoint> publicCurve() {
    Ladder top = top();
    return Stream.concat(top.bids.stream(), top.offers.stream())
        .map(Level::price)
        .distinct()
        .sorted()
        .map(this::at)
        .toList();
  }

  /**
   * The part that may be published after a round at this price: the price, and {@link
   * #PUBLIC_LEVELS} on each side of it. The orders behind those stay private.
   */
  public List<CurvePoint> publicCurve(Price price) {
    List<CurvePoint> curve = curve();
    List<CurvePoint> below =
        curve.stream().filter(point -> point.price().compareTo(price) < 0).toList();
    return Stream.of(
            below.stream().skip(Math.max(0, below.size() - PUBLIC_LEVELS)),
            Stream.of(at(price)),
            curve.stream().filter(point -> point.price().compareTo(price) > 0).limit(PUBLIC_LEVELS))
        .flatMap(part -> part)
        .toList();
  }

  private static long eligible(List<Level> levels, Side side, Price price) {
    return levels.stream()
        .takeWhile(level -> side.allows(level.price(), price))
        .mapToLong(Level::quantity)
        .sum();
  }

  private static List<Level> levels(Map<Price, Tally> side) {
    List<Level> levels = new ArrayList<>(side.size());
    side.forEach((price, tally) -> levels.add(new Level(price, tally.quantity, tally.orders)));
    return levels;
  }

  private static final class Tally {
    private long quantity;
    private int orders;

    void add(long remaining) {
      quantity = Math.addExact(quantity, remaining);
      orders++;
    }
  }
}
