package dev.uncross.query.machinery.projection;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.journal.Bookmark;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.journal.Subscription;
import dev.uncross.plumbing.journal.Subscriptions;
import dev.uncross.plumbing.journal.Watermark;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Paging;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;

/**
 * Keeps the projections up to date. All of them take a batch in one transaction with their
 * position, so the read models agree with each other: whoever sees a round as settled also sees its
 * balances.
 */
@Component
public class ReadModels {
  /** Set while a thread is in {@link #atOneMoment}, where it can see no later event. */
  private static final ThreadLocal<@Nullable Long> MOMENT = new ThreadLocal<>();

  /** Lets events gather under load, when a commit for each would crowd out the writers. */
  private static final Duration PAUSE = Duration.ofMillis(20);

  private final JournalReader journal;
  private final List<Projection> projections;
  private final JdbcOperations jdbc;
  private final TransactionOperations transactions;
  private final Bookmark.Stored progress;
  private final Subscription subscription;

  ReadModels(
      JournalReader journal,
      JournalHead head,
      Subscriptions subscriptions,
      List<Projection> projections,
      JdbcOperations jdbc,
      TransactionOperations transactions,
      MeterRegistry meters) {
    this.journal = journal;
    this.projections = projections;
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.progress = new Bookmark.Stored(jdbc, transactions, "query.progress");
    this.subscription =
        subscriptions.start(
            new Subscription.Plan("projections", selectionOf(projections), head, progress, PAUSE),
            this::apply);
    Gauge.builder("uncross.projection.lag", this, ReadModels::lag)
        .description("Events in the journal that the read models do not show yet")
        .register(meters);
  }

  /** How far they have come, for whoever must wait for them or stay behind them. */
  public Watermark reached() {
    return subscription;
  }

  public long position() {
    return requireNonNullElse(MOMENT.get(), subscription.position());
  }

  public long lag() {
    return subscription.lag();
  }

  /**
   * The position that a page of a list is to show, once the read models have reached it. For a
   * first page that is the journal's end, which lies between two appends where their own position
   * may not.
   */
  public long momentFor(Paging paging) {
    long wanted = paging.moment().orElseGet(journal::head);
    if (!subscription.await(wanted, Duration.ofSeconds(1)) && paging.moment().isPresent()) {
      throw wanted > journal.head()
          ? Refusal.invalid("cursor must be the value of next in an earlier page.")
          : new Refusal(Code.UNAVAILABLE, "The read models have not reached the earlier page yet.");
    }
    return Math.min(wanted, position());
  }

  /**
   * Runs several queries against the read models as they are at one position, which it is given.
   */
  public <T> T atOneMoment(LongFunction<T> queries) {
    String tables =
        projections.stream()
            .flatMap(each -> each.tables.stream())
            .map(table -> "query." + table)
            .collect(joining(", "));
    return transactions.execute(
        status -> {
          // Locked ahead of the snapshot, which would miss the last rows of a table swapped in
          // later.
          jdbc.execute(
              "set transaction isolation level repeatable read, read only; lock table "
                  + tables
                  + " in access share mode");
          long position =
              requireNonNull(
                  jdbc.queryForObject("select position from query.progress", Long.class));
          Long outer = MOMENT.get();
          MOMENT.set(position);
          try {
            return queries.apply(position);
          } finally {
            MOMENT.set(outer);
          }
        });
  }

  static Selection selectionOf(List<Projection> projections) {
    return Selection.of(
        projections.stream().flatMap(each -> each.events.stream()).toArray(Class<?>[]::new));
  }

  /** Locks the position until the current transaction ends, and returns it. */
  long lockProgress() {
    return progress.lock();
  }

  private void apply(JournalReader.Stretch stretch) {
    List<Recorded> batch = Recorded.decode(stretch.events());
    jdbc.execute("set local search_path = query");
    projections.forEach(projection -> projection.apply(batch));
  }
}
