package dev.uncross.command.message.telling;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.message.outbox.Outbox;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.Bookmark;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.journal.Subscription;
import dev.uncross.plumbing.journal.Subscriptions;
import dev.uncross.shared.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;

/**
 * Follows the journal, and writes each event's messages once. Nodes take turns on one stored
 * position, which commits with the messages and which no rebuild touches. It began at the journal's
 * end when messages were installed, so nothing older is ever told.
 */
@Component
public class Messenger {
  private final JournalReader journal;
  private final List<Teller> tellers;
  private final Outbox outbox;
  private final Recipients recipients;
  private final Bookmark.Stored progress;
  private final Subscription subscription;

  Messenger(
      JournalReader journal,
      JournalHead head,
      Subscriptions subscriptions,
      List<Teller> tellers,
      Outbox outbox,
      Recipients recipients,
      JdbcOperations jdbc,
      TransactionOperations transactions) {
    this.journal = journal;
    this.tellers = tellers;
    this.outbox = outbox;
    this.recipients = recipients;
    this.progress = new Bookmark.Stored(jdbc, transactions, "personal.message_progress");
    Selection wanted =
        Selection.of(
            tellers.stream().flatMap(teller -> teller.events().stream()).toArray(Class<?>[]::new));
    this.subscription =
        subscriptions.start(
            new Subscription.Plan("messages", wanted, head, progress, Duration.ofMillis(200)),
            this::take);
  }

  /** Returns once all that has happened so far has its messages. */
  public void catchUp() {
    subscription.catchUp(journal.head());
  }

  public long lag() {
    return subscription.lag();
  }

  /** The position after which things are told. */
  long began() {
    return requireNonNull(
        progress.jdbc().queryForObject("select began from " + progress.table(), Long.class));
  }

  /**
   * For what falls due with time, and has no event. Its drafts need a name, or they would be told
   * again.
   */
  void tellAt(Instant now, Consumer<Telling> messages) {
    progress
        .transactions()
        .executeWithoutResult(
            status -> {
              var telling = new Telling(outbox, recipients);
              telling.of(progress.lock(), now);
              messages.accept(telling);
              telling.flush();
            });
  }

  private void take(JournalReader.Stretch stretch) {
    if (stretch.events().isEmpty()) {
      return;
    }
    recipients.accounts().catchUp();
    var telling = new Telling(outbox, recipients);
    for (StoredEvent stored : stretch.events()) {
      Event event = stored.decode();
      for (Teller teller : tellers) {
        telling.of(stored.position(), event.at());
        teller.tell(event, telling);
      }
    }
    telling.flush();
  }
}
