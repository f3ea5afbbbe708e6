package dev.uncross.query.trading.depth;

import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Level;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ProRata;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.auction.RunningBook;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * About how much of a new order would trade, and at what price. It is made from the public view
 * alone, so that trying orders out shows nothing of the levels behind.
 *
 * @param price null if the order would not trade
 */
public record Prospect(long quantity, @Nullable Price price) {
  /** More than any market has. */
  private static final long ENDLESS = 1L << 60;

  /**
   * Empty if levels that are not shown could change it. That is tried by putting an endless order
   * where it would matter most: just behind each side's last level, and at the price that breaks
   * ties.
   *
   * @param replaced an order that the view has, and whose place this one takes
   */
  public static Optional<Prospect> of(
      Depth shown,
      MarketRules rules,
      ReferencePrices references,
      BookOrder order,
      @Nullable BookOrder replaced) {
    Set<Prospect> outcomes = new HashSet<>();
    List<List<BookOrder>> guesses = new ArrayList<>(List.of(List.of()));
    for (Side side : Side.values()) {
      for (List<BookOrder> others : List.copyOf(guesses)) {
        behind(shown, side, references)
            .forEach(
                price ->
                    guesses.add(
                        Stream.concat(
                                others.stream(), Stream.of(new BookOrder(side, price, ENDLESS)))
                            .toList()));
      }
    }
    for (List<BookOrder> hidden : guesses) {
      var book = new RunningBook(new Ladder(shown.bids(), shown.offers()));
      if (replaced != null) {
        levelsOf(shown, replaced.side()).stream()
            .filter(level -> level.price().equals(replaced.limitPrice()))
            .forEach(
                level ->
                    book.change(
                        replaced.side(),
                        level.price(),
                        -Math.min(level.quantity(), replaced.remaining()),
                        -1));
      }
      book.change(order.side(), order.limitPrice(), order.remaining(), 1);
      hidden.forEach(guess -> book.change(guess.side(), guess.limitPrice(), guess.remaining(), 1));
      outcomes.add(shareOf(order, Pricing.of(book.ladder(), rules, references)));
    }
    return outcomes.size() == 1 ? outcomes.stream().findAny() : Optional.empty();
  }

  /**
   * Prices that a level of this side could have without being shown. An old order can lie between
   * today's ticks.
   */
  private static Stream<Price> behind(Depth shown, Side side, ReferencePrices references) {
    return levelsOf(shown, side).stream()
        .skip(Ladder.PUBLIC_LEVELS - 1)
        .map(last -> last.price().cents() + (side == Side.BUY ? -1 : 1))
        .filter(cents -> cents > 0)
        .map(Price::new)
        .flatMap(
            best ->
                Stream.concat(
                    Stream.of(best),
                    references.centre().filter(centre -> side.allows(best, centre)).stream()));
  }

  private static List<Level> levelsOf(Depth shown, Side side) {
    return side == Side.BUY ? shown.bids() : shown.offers();
  }

  private static Prospect shareOf(BookOrder order, Pricing pricing) {
    Price price = pricing.price();
    return price == null || !order.side().allows(order.limitPrice(), price)
        ? new Prospect(0, null)
        : new Prospect(
            ProRata.roundedDown(
                order.remaining(),
                pricing.volume(),
                order.side() == Side.BUY ? pricing.demand() : pricing.supply()),
            price);
  }
}
