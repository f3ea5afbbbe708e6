package dev.uncross.shared.market;

import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.RunningBook;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import org.jspecify.annotations.Nullable;

/**
 * Follows a market and its book through the journal, and says at any point what a round would give.
 */
public final class Indicative {
  private final RunningBook book;
  private MarketState market;
  private @Nullable Pricing known;

  public Indicative(MarketState market, Ladder start) {
    this.market = market;
    this.book = new RunningBook(start);
  }

  /** Takes any event of this market. */
  public void accept(Event event) {
    if (event instanceof MarketEvent change) {
      market = MarketState.fold(market, change);
    } else if (event instanceof OrderEvent order) {
      book.add(order.side(), order.bookChange());
    }
    if (event instanceof RoundPriced priced) {
      known = priced.pricing();
    } else if (market.phase() != Phase.IN_ROUND) {
      known = null;
    }
  }

  public MarketState market() {
    return market;
  }

  public Ladder ladder() {
    return book.ladder();
  }

  /** While a round settles, that is its own result. */
  public Pricing pricing() {
    if (known == null) {
      known = Pricing.of(ladder(), market.rules(), market.references());
    }
    return known;
  }

  /** What a round would give without one of the book's orders. */
  public Pricing without(BookOrder order) {
    book.change(order.side(), order.limitPrice(), -order.remaining(), -1);
    Pricing pricing = Pricing.of(ladder(), market.rules(), market.references());
    book.change(order.side(), order.limitPrice(), order.remaining(), 1);
    return pricing;
  }
}
