package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A book, uncrossed: its price and what each order executes. Takes O(n log n) time. */
public final class Auction {
  private final Pricing pricing;
  private final long[] executed;

  private Auction(Pricing pricing, long[] executed) {
    this.pricing = pricing;
    this.executed = executed;
  }

  /** Uncrosses a book whose orders stand in the order in which they were placed. */
  public static Auction of(List<BookOrder> book, MarketRules rules, ReferencePrices references) {
    Pricing pricing = Pricing.of(Ladder.of(book), rules, references);
    long[] executed = new long[book.size()];
    Price price = pricing.price();
    if (price != null) {
      for (Side side : Side.values()) {
        allocate(book, side, price, pricing.volume(), executed);
      }
    }
    return new Auction(pricing, executed);
  }

  public Pricing pricing() {
    return pricing;
  }

  /** The quantity that the book's order at this index executes; may be 0. */
  public long executed(int index) {
    return executed[index];
  }

  /** The short side's eligible orders add up to the volume, so their share is all they asked. */
  private static void allocate(
      List<BookOrder> book, Side side, Price price, long volume, long[] executed) {
    int[] eligible =
        IntStream.range(0, book.size())
            .filter(i -> book.get(i).side() == side && side.allows(book.get(i).limitPrice(), price))
            .toArray();
    long[] sizes = Arrays.stream(eligible).mapToLong(i -> book.get(i).remaining()).toArray();
    long[] shares = ProRata.share(volume, sizes);
    for (int i = 0; i < eligible.length; i++) {
      executed[eligible[i]] = shares[i];
    }
  }
}
