package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.PriceCandidates;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** The rules as they read, with no thought for speed: try every price, sort every remainder. */
final class NaiveAuction {
  private NaiveAuction() {}

  static Price price(List<BookOrder> book, MarketRules rules, ReferencePrices references) {
    Price reference =
        references.previousPrice() != null
            ? references.previousPrice()
            : references.technicalMidPrice();
    return LongStream.rangeClosed(1, 100)
        .mapToObj(Price::new)
        .filter(
            price ->
                book.stream().anyMatch(order -> order.limitPrice().equals(price))
                    || (rules.priceCandidates() == PriceCandidates.EVERY_TICK
                        && price.cents() % rules.tick().cents() == 0))
        .filter(price -> volume(book, price) > 0)
        .max(
            Comparator.<Price>comparingLong(price -> volume(book, price))
                .thenComparingLong(
                    price -> reference == null ? 0 : -Math.abs(price.cents() - reference.cents()))
                .thenComparingLong(Price::cents))
        .orElse(null);
  }

  static long[] allocate(List<BookOrder> book, Price price) {
    long[] executed = new long[book.size()];
    if (price == null) {
      return executed;
    }
    long volume = volume(book, price);
    for (Side side : Side.values()) {
      var remainders = new TreeMap<Integer, BigInteger>();
      long left = volume;
      for (int i = 0; i < book.size(); i++) {
        if (eligible(book.get(i), side, price)) {
          BigInteger[] division =
              BigInteger.valueOf(book.get(i).remaining())
                  .multiply(BigInteger.valueOf(volume))
                  .divideAndRemainder(BigInteger.valueOf(total(book, side, price)));
          executed[i] = division[0].longValueExact();
          remainders.put(i, division[1]);
          left -= executed[i];
        }
      }
      remainders.entrySet().stream()
          .sorted(Map.Entry.<Integer, BigInteger>comparingByValue().reversed())
          .limit(left)
          .forEach(entry -> executed[entry.getKey()]++);
    }
    return executed;
  }

  private static long volume(List<BookOrder> book, Price price) {
    return Math.min(total(book, Side.BUY, price), total(book, Side.SELL, price));
  }

  private static long total(List<BookOrder> book, Side side, Price price) {
    return book.stream()
        .filter(o -> eligible(o, side, price))
        .mapToLong(BookOrder::remaining)
        .sum();
  }

  private static boolean eligible(BookOrder order, Side side, Price price) {
    int comparison = order.limitPrice().compareTo(price);
    return order.side() == side && (side == Side.BUY ? comparison >= 0 : comparison <= 0);
  }
}
