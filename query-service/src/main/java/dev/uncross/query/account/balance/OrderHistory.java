package dev.uncross.query.account.balance;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** An account's orders, past and present, read from its stream. */
@Component
record OrderHistory(JournalReader journal, JdbcOperations jdbc, AccountPast past) {
  private static final Selection PLACEMENTS = Selection.of(OrderPlaced.class);
  private static final Selection ORDER_EVENTS = Selection.of(OrderEvent.class);

  /** Keyed by the positions at which they were placed. */
  List<Paging.Keyed<OrderView>> placedAfter(String stream, long position, int count) {
    return read(stream, past.sequenceBy(stream, position), position, count);
  }

  /** Oldest first. */
  List<Paging.Keyed<OrderView>> last(String stream, int count) {
    return read(stream, journal.sequenceBeforeLast(stream, PLACEMENTS, count), 0, count);
  }

  Optional<OrderView> find(String stream, String orderId) {
    return OrderChanges.Placement.find(jdbc, stream, orderId)
        .map(placement -> read(stream, placement.sequence() - 1, 0, 1).get(0).item());
  }

  /** An account has one order at a time, so each event is about the one that was placed last. */
  private List<Paging.Keyed<OrderView>> read(
      String stream, long sequence, long placedAfter, int count) {
    List<Paging.Keyed<OrderView>> orders = new ArrayList<>();
    journal
        .tail(stream, sequence, ORDER_EVENTS, 2 * count + PastAccount.EVERY)
        .dropWhile(stored -> stored.position() <= placedAfter || !stored.is(OrderPlaced.class))
        .takeWhile(stored -> orders.size() < count || !stored.is(OrderPlaced.class))
        .forEachOrdered(
            stored -> {
              var event = (OrderEvent) stored.decode();
              if (event instanceof OrderPlaced placed) {
                orders.add(
                    new Paging.Keyed<>(
                        stored.position(),
                        new OrderView(
                            placed.orderId(),
                            placed.terms(),
                            placed.remaining(),
                            placed.status(),
                            placed.at())));
              } else {
                Paging.Keyed<OrderView> last = orders.remove(orders.size() - 1);
                orders.add(new Paging.Keyed<>(last.key(), last.item().after(event)));
              }
            });
    return orders;
  }
}
