package dev.uncross.plumbing.custody;

import dev.uncross.plumbing.journal.Bookmark;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Subscription;
import dev.uncross.plumbing.journal.Subscriptions;
import dev.uncross.plumbing.journal.Watermark;
import java.time.Duration;

/** Keeps the custody books in memory, and folds them again from the journal after every start. */
public final class BookKeeper {
  private final JournalReader journal;
  private final Subscription subscription;
  private volatile Books books = Books.NONE;

  /** The books never get ahead of {@code source} by themselves. */
  public BookKeeper(
      String name, JournalReader journal, Subscriptions subscriptions, Watermark source) {
    this.journal = journal;
    this.subscription =
        subscriptions.start(
            new Subscription.Plan(
                name, Books.EVENTS, source, Bookmark.inMemory(() -> 0), Duration.ofMillis(200)),
            this::take);
  }

  /** At a committed position, or a later one. */
  public Books atLeastAt(long position) {
    subscription.catchUp(position);
    return books;
  }

  /** Takes books exactly to a later position, for the caller alone. */
  public Books forward(Books earlier, long position) {
    return position <= earlier.position()
        ? earlier
        : earlier.after(journal.scan(earlier.position(), position, Books.EVENTS), position);
  }

  private synchronized void take(JournalReader.Stretch stretch) {
    books = books.after(stretch.events(), stretch.reached());
  }
}
