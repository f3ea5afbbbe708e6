package dev.uncross.query.trading.depth;

import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ProRata;
import dev.uncross.shared.auction.RunningBook;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Price;
import org.jspecify.annotations.Nullable;

/**
 * About how much of a new order would trade, and at what price. It goes by the public view, and by
 * how much is bid and offered at the indicative price, so that trying orders out shows nothing of
 * the levels behind.
 */
public record Prospect(long quantity, @Nullable Price price) {
  /** The order may take the place of one that is in the book. */
  static Prospect of(
      Quotes shown, MarketState market, BookOrder order, @Nullable BookOrder replaced) {
    Pricing now = shown.indicative();
    boolean buys = order.side() == Side.BUY;
    Price price = now.price();
    if (price == null) {
      var book = new RunningBook(shown.top());
      book.change(order.side(), order.limitPrice(), order.remaining(), 1);
      Pricing with = Pricing.of(book.ladder(), market.rules(), market.references());
      return with.price() == null
          ? new Prospect(0, null)
          : share(
              order,
              with.price(),
              buys ? with.demand() : with.supply(),
              buys ? with.supply() : with.demand());
    }
    long leaving =
        replaced != null && replaced.side().allows(replaced.limitPrice(), price)
            ? replaced.remaining()
            : 0;
    boolean sameSide = replaced != null && replaced.side() == order.side();
    long own = Math.max(0, (buys ? now.demand() : now.supply()) - (sameSide ? leaving : 0));
    long other = Math.max(0, (buys ? now.supply() : now.demand()) - (sameSide ? 0 : leaving));
    return share(order, price, own + order.remaining(), other);
  }

  private static Prospect share(BookOrder order, Price price, long ownSide, long otherSide) {
    return new Prospect(
        order.side().allows(order.limitPrice(), price)
            ? ProRata.roundedDown(order.remaining(), Math.min(ownSide, otherSide), ownSide)
            : 0,
        price);
  }
}
