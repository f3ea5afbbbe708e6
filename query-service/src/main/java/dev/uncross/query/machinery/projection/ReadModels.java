package dev.uncross.query.machinery.projection;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.journal.Watermark;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.query.machinery.read.Paging;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;

/**
 * Follows the journal. All projections take a batch in one transaction with their position, so each
 * event counts once and the read models agree with each other: whoever sees a round as settled also
 * sees its balances. Nodes take turns on that row's lock, so there is no claim to wait out.
 */
@Component
public class ReadModels extends Watermark {
  static final int BATCH = 2_000;

  /** Lets events gather under load, when a commit for each would crowd out the writers. */
  private static final Duration PAUSE = Duration.ofMillis(20);

  private static final Duration IDLE_WAIT = Duration.ofMillis(200);

  private final JournalReader journal;
  private final JournalHead head;
  private final ReplicationGuard guard;
  private final List<Projection> projections;
  private final Selection selection;
  private final JdbcOperations jdbc;
  private final TransactionOperations transactions;
  private long epoch;

  ReadModels(
      JournalReader journal,
      JournalHead head,
      ReplicationGuard guard,
      List<Projection> projections,
      JdbcOperations jdbc,
      TransactionOperations transactions,
      Workers workers,
      MeterRegistry meters) {
    this.journal = journal;
    this.head = head;
    this.guard = guard;
    this.projections = projections;
    this.selection = selectionOf(projections);
    this.jdbc = jdbc;
    this.transactions = transactions;
    workers.drain("projections", PAUSE, this::step);
    Gauge.builder("uncross.projection.lag", this, ReadModels::lag)
        .description("Events in the journal that the read models do not show yet")
        .register(meters);
  }

  public long lag() {
    return Math.max(0, head.position() - position());
  }

  /**
   * The position that a page of a list is to show, once the read models have reached it. For a
   * first page that is the journal's end, which lies between two appends where their own position
   * may not.
   */
  public long momentFor(Paging paging) {
    long wanted = paging.moment().orElseGet(journal::head);
    if (!await(wanted, Duration.ofSeconds(1)) && paging.moment().isPresent()) {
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
            .flatMap(each -> each.tables().stream())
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
          return queries.apply(
              requireNonNull(
                  jdbc.queryForObject("select position from query.progress", Long.class)));
        });
  }

  static Selection selectionOf(List<Projection> projections) {
    return Selection.of(
        projections.stream().flatMap(each -> each.events().stream()).toArray(Class<?>[]::new));
  }

  /** Locks the position until the current transaction ends, and returns it. */
  long lockProgress() {
    return requireNonNull(
        jdbc.queryForObject("select position from query.progress for update", Long.class));
  }

  private boolean step() {
    if (epoch != guard.epoch()) {
      // Another server may have the whole journal, and fewer of the rows that follow from it.
      epoch = guard.epoch();
      forget();
    }
    if (!head.await(position() + 1, IDLE_WAIT)) {
      return journal.head() > position();
    }
    long target = head.position();
    raise(transactions.execute(status -> applyNext(target)));
    return position() < target;
  }

  private long applyNext(long target) {
    long reached = lockProgress();
    JournalReader.Stretch stretch = journal.read(reached, target, selection, BATCH);
    if (stretch.reached() > reached) {
      List<Recorded> batch = Recorded.decode(stretch.events());
      jdbc.update(
          "update query.progress set position = ?; set local search_path = query",
          stretch.reached());
      projections.forEach(projection -> projection.apply(batch));
    }
    return stretch.reached();
  }
}
