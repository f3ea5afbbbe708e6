package dev.uncross.query.trading.depth;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Level;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Price;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A market's book and its public view, at one position of the journal. */
record KnownBook(long position, Publication publication, Ladder ladder, Quotes current) {
  static KnownBook of(long position, Publication publication, Ladder ladder) {
    return new KnownBook(position, publication, ladder, Quotes.of(ladder, publication.market()));
  }

  /** The same after a stretch of its market's events. */
  KnownBook after(JournalReader.Stretch stretch) {
    if (stretch.events().isEmpty()) {
      return new KnownBook(stretch.reached(), publication, ladder, current);
    }
    Map<Side, Map<Price, Level>> sides =
        Map.of(Side.BUY, byPrice(ladder.bids()), Side.SELL, byPrice(ladder.offers()));
    Supplier<Ladder> book = () -> new Ladder(levels(sides, Side.BUY), levels(sides, Side.SELL));
    Publication view = publication;
    for (StoredEvent stored : stretch.events()) {
      Event event = stored.decode();
      view = view.after(event, book);
      if (event instanceof OrderEvent order) {
        requireNonNull(sides.get(order.side()))
            .merge(
                order.limitPrice(),
                order.bookChange(),
                (level, change) ->
                    new Level(
                        level.price(),
                        level.quantity() + change.quantity(),
                        level.orders() + change.orders()));
      }
    }
    return of(stretch.reached(), view, book.get());
  }

  private static Map<Price, Level> byPrice(List<Level> levels) {
    return levels.stream()
        .collect(toMap(Level::price, level -> level, (one, same) -> one, HashMap::new));
  }

  private static List<Level> levels(Map<Side, Map<Price, Level>> sides, Side side) {
    return requireNonNull(sides.get(side)).values().stream()
        .filter(level -> level.orders() > 0)
        .toList();
  }
}
