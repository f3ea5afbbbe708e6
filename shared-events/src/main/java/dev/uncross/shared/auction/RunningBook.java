package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A book summed by limit price, that can be changed. */
public final class RunningBook {
  private final Map<Price, Level> bids = new TreeMap<>(Comparator.<Price>reverseOrder());
  private final Map<Price, Level> offers = new TreeMap<>();

  public RunningBook(Ladder start) {
    start.bids().forEach(level -> bids.put(level.price(), level));
    start.offers().forEach(level -> offers.put(level.price(), level));
  }

  /** Adds to a level, or with negative numbers takes from it. */
  public void change(Side side, Price price, long quantity, int orders) {
    (side == Side.BUY ? bids : offers)
        .compute(
            price,
            (key, level) -> {
              Level changed =
                  level == null
                      ? new Level(price, quantity, orders)
                      : new Level(price, level.quantity() + quantity, level.orders() + orders);
              return changed.orders() == 0 ? null : changed;
            });
  }

  /** Adds what an event of an order changes on its side, which may be negative. */
  public void add(Side side, Level change) {
    change(side, change.price(), change.quantity(), change.orders());
  }

  public Ladder ladder() {
    return new Ladder(List.copyOf(bids.values()), List.copyOf(offers.values()));
  }
}
