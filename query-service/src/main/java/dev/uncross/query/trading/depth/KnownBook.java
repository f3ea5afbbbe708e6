package dev.uncross.query.trading.depth;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.RunningBook;
import dev.uncross.shared.event.Event;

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
    var book = new RunningBook(ladder);
    Publication view = publication;
    for (StoredEvent stored : stretch.events()) {
      Event event = stored.decode();
      view = view.after(event, book::ladder);
      if (event instanceof OrderEvent order) {
        book.add(order.side(), order.bookChange());
      }
    }
    return of(stretch.reached(), view, book.ladder());
  }
}
