package dev.uncross.query.trading.feed;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.projection.EventIndex;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.event.Event;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * A member's feed. The read models take the journal in order, so whatever they show of it has no
 * gap.
 */
@Component
public class FeedQueries {

  /** Between looks at a busy journal. */
  private static final Duration PAUSE = Duration.ofMillis(50);

  private final JdbcOperations jdbc;
  private final JournalReader journal;
  private final ReadModels readModels;
  private final MemberQueries members;
  private final AccountPast past;

  FeedQueries(
      JdbcOperations jdbc,
      JournalReader journal,
      ReadModels readModels,
      MemberQueries members,
      AccountPast past) {
    this.jdbc = jdbc;
    this.journal = journal;
    this.readModels = readModels;
    this.members = members;
    this.past = past;
  }

  /**
   * {@code after} is what to ask for next: the last item's position, or else the one that was asked
   * for.
   */
  public record Feed(List<FeedItem> items, long after) {}

  /** Refuses a member that does not exist, and a position that the journal has never had. */
  void requireStart(String memberId, long after) {
    members.member(memberId);
    if (after < 0 || (after > readModels.position() && after > journal.head())) {
      throw Refusal.invalid(
          "after must be 0 or an item's position. The journal ends at " + journal.head() + ".");
    }
  }

  /** The next items, as soon as there are any; none if patience runs out first. */
  Feed next(String memberId, long after, int limit, BooleanSupplier patient) {
    long lookedAt = -1;
    do {
      long position = readModels.position();
      List<FeedItem> items = position == lookedAt ? List.of() : items(memberId, after, limit);
      if (!items.isEmpty()) {
        return new Feed(items, items.get(items.size() - 1).position());
      }
      lookedAt = position;
    } while (patient.getAsBoolean() && pause());
    return new Feed(List.of(), after);
  }

  private List<FeedItem> items(String memberId, long after, int limit) {
    return FeedProjection.FEEDS
        .find(jdbc, EventIndex.Range.after(after, memberId, FeedProjection.ALL), limit)
        .stream()
        .map(stored -> itemOf(memberId, stored.position(), stored.decode()))
        .toList();
  }

  private FeedItem itemOf(String memberId, long position, Event event) {
    return event instanceof AccountMoved moved
        ? FeedItem.ofMove(
            position,
            moved,
            past.viewAt(moved.marketId(), moved.accountId(), new Moment(null, position)),
            moved.memberId().equals(memberId))
        : FeedItem.of(position, event);
  }

  private static boolean pause() {
    LockSupport.parkNanos(PAUSE.toNanos());
    return !Thread.currentThread().isInterrupted();
  }
}
