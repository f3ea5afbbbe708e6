package dev.uncross.query.account.balance;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.OrderEnded;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import java.util.Map;

/** What is left of an order in the book, with the position at which it was placed. */
public record RestingOrder(
    String accountId, long position, Side side, Price limitPrice, long remaining) {
  /**
   * A query for one market's, as a JSON array in the column {@code orders}. The schema is empty or
   * ends in a dot.
   */
  public static String select(String schema) {
    return """
        select coalesce(json_agg(json_build_object('accountId', a.account_id, 'position', o.position, 'side', a.side,
          'limitPrice', a.limit_price::text, 'remaining', a.remaining) order by o.position), '[]')::text as orders
        from %1$saccount a, lateral (select position from %1$saccount_order
          where stream = 'account/' || a.market_id || '/' || a.account_id and order_id = a.order_id offset 0) o
        where a.market_id = ? and a.order_id is not null"""
        .formatted(schema);
  }

  /** Applies an event to a book that is kept by account, in the order of placing. */
  public static void fold(Map<String, RestingOrder> book, long position, AccountEvent event) {
    if (event instanceof OrderPlaced placed) {
      book.put(
          placed.accountId(),
          new RestingOrder(
              placed.accountId(), position, placed.side(), placed.limitPrice(), placed.quantity()));
    } else if (event instanceof OrderExecuted executed && executed.remaining() > 0) {
      book.computeIfPresent(
          executed.accountId(),
          (id, order) ->
              new RestingOrder(
                  id, order.position, order.side, order.limitPrice, executed.remaining()));
    } else if (event instanceof OrderExecuted || event instanceof OrderEnded) {
      book.remove(event.accountId());
    }
  }

  public BookOrder inBook() {
    return new BookOrder(side, limitPrice, remaining);
  }
}
