package dev.uncross.plumbing.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.database.Primary;
import dev.uncross.plumbing.database.ReplicatedCommits;
import dev.uncross.plumbing.journal.JournalReader.Stretch;
import dev.uncross.testing.Concurrently;
import dev.uncross.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** A subscription to a journal in a list, with its stored bookmark on PostgreSQL. */
class SubscriptionTest {
  private final Watermark head = new Watermark();
  private final List<Long> seen = new CopyOnWriteArrayList<>();
  private final JournalReader journal =
      new JournalReader(null, null) {
        @Override
        public long head() {
          return head.position();
        }

        @Override
        public Stretch read(long after, long upTo, Selection selection, int limit) {
          long end = Math.max(after, Math.min(upTo, after + 2));
          return new Stretch(
              LongStream.rangeClosed(after + 1, end)
                  .mapToObj(at -> new StoredEvent(at, "market/m", at, "Any", 1, "test", "{}"))
                  .toList(),
              end);
        }
      };

  @Test
  void oneInMemoryReadsOnFromWhatItRestored() {
    Subscription subscription = subscribe(Bookmark.inMemory(() -> 3), this::note);
    head.raise(8);
    assertThat(subscription.lag()).isEqualTo(8);

    subscription.catchUp(8);

    assertThat(seen).containsExactly(4L, 5L, 6L, 7L, 8L);
    assertThat(subscription.lag()).isZero();
    assertThat(subscription.hasCaughtUp()).isTrue();
  }

  @Test
  void itsWorkerStaysBehindItsSource() {
    Subscription subscription = subscribe(Bookmark.inMemory(() -> 0), this::note);
    head.raise(3);

    assertThat(List.of(subscription.step(), subscription.step(), subscription.step()))
        .containsExactly(true, false, false);
    assertThat(seen).containsExactly(1L, 2L, 3L);
  }

  @Test
  void aStretchThatFailsComesAgain() {
    var failed = new AtomicBoolean();
    Subscription subscription =
        subscribe(
            stored(),
            stretch -> {
              if (stretch.reached() == 4 && !failed.getAndSet(true)) {
                throw new IllegalStateException("once");
              }
              note(stretch);
            });

    assertThatThrownBy(() -> subscription.catchUp(5)).hasMessage("once");
    assertThat(subscription.position()).isEqualTo(2);
    subscription.catchUp(5);

    assertThat(seen).containsExactly(1L, 2L, 3L, 4L, 5L);
  }

  @Test
  void nodesThatShareAStoredBookmarkHandleEachEventOnce() {
    Bookmark shared = stored();

    Concurrently.run(
        3,
        node -> {
          subscribe(shared, this::note).catchUp(60);
          return node;
        });
    subscribe(shared, this::note).catchUp(60);

    assertThat(seen).containsExactlyElementsOf(LongStream.rangeClosed(1, 60).boxed().toList());
  }

  private Subscription subscribe(Bookmark bookmark, Consumer<JournalReader.Stretch> reader) {
    return new Subscription(
        journal,
        new ReplicationGuard(new Primary(null)),
        new Subscription.Plan("test", Selection.EVERYTHING, head, bookmark, Duration.ZERO),
        reader);
  }

  private static Bookmark stored() {
    DataSource database = TestDatabase.create().dataSource();
    var jdbc = new JdbcTemplate(database);
    jdbc.execute("create table progress as select 0::bigint as position");
    return new Bookmark.Stored(
        jdbc, new TransactionTemplate(new ReplicatedCommits(database)), "progress");
  }

  private void note(JournalReader.Stretch stretch) {
    stretch.events().forEach(event -> seen.add(event.position()));
  }
}
