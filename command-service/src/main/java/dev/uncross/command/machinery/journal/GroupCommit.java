package dev.uncross.command.machinery.journal;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.worker.Workers;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Component;

/**
 * One writer that stores all waiting appends in one database transaction, and so with one fsync.
 */
@Component
class GroupCommit implements DisposableBean {
  private static final int MAX_WAITING = 1_000;

  /**
   * An older decision, as a node that was frozen has, is made again: time must run forward in the
   * journal.
   */
  static final Duration MAX_AGE = Duration.ofMinutes(1);

  /**
   * So often an empty append tries the way, or a stuck journal would show only while somebody
   * writes.
   */
  private static final Duration PROBE_EVERY = Duration.ofSeconds(5);

  /**
   * Health turns red when appends have waited or failed for this long, and none has got through.
   */
  private static final Duration STALLED_AFTER = Duration.ofSeconds(10);

  private final JournalTables tables;
  private final Clock clock;
  private final DistributionSummary batchSizes;
  private final BlockingQueue<Waiting> queue = new ArrayBlockingQueue<>(MAX_WAITING);
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "journal-writer"));

  /** When the first attempt since the last success began. */
  private volatile @Nullable Long tryingSinceNanos;

  private CompletableFuture<?> probe = CompletableFuture.completedFuture(true);
  private long nextProbeNanos = System.nanoTime();

  private record Waiting(Append append, CompletableFuture<Append.Outcome> outcome) {}

  GroupCommit(JournalTables tables, Clock clock, MeterRegistry meters, Workers workers) {
    this.clock = clock;
    this.tables = tables;
    this.batchSizes =
        DistributionSummary.builder("uncross.journal.append.batch.size")
            .description("Appends that shared one commit")
            .register(meters);
    workers.repeat("appends", Duration.ofSeconds(1), () -> requireNotStalledFor(STALLED_AFTER));
  }

  /** Returns once the append is durable or has failed its conditions. */
  Append.Outcome store(Append append) {
    try {
      return submit(append).join();
    } catch (CompletionException e) {
      throw new IllegalStateException("The append failed", e.getCause());
    }
  }

  private CompletableFuture<Append.Outcome> submit(Append append) {
    var waiting = new Waiting(append, new CompletableFuture<>());
    if (writer.isShutdown() || !queue.offer(waiting)) {
      throw new Refusal(Code.UNAVAILABLE, "The journal can take no more writes now. Try again.");
    }
    writer.execute(this::storeWaiting);
    return waiting.outcome();
  }

  private void storeWaiting() {
    List<Waiting> batch = new ArrayList<>();
    if (queue.drainTo(batch) > 0) {
      long writes = batch.stream().filter(waiting -> !waiting.append().isEmpty()).count();
      if (writes > 0) {
        batchSizes.record((double) writes);
      }
      tryingSinceNanos = requireNonNullElse(tryingSinceNanos, System.nanoTime());
      storeTogether(batch);
    }
  }

  /** Only the health check's one thread calls this. */
  void requireNotStalledFor(Duration limit) {
    Long since = tryingSinceNanos;
    long now = System.nanoTime();
    if (probe.isDone() && (since != null || now - nextProbeNanos >= 0)) {
      nextProbeNanos = now + PROBE_EVERY.toNanos();
      probe =
          submit(
              new Append(
                  Journal.SYSTEM,
                  clock.instant(),
                  List.of(),
                  Map.of(),
                  Watch.NOTHING,
                  null,
                  List.of()));
    }
    if (since != null && now - since > limit.toNanos()) {
      throw new IllegalStateException(
          "No write has got through to the journal for over " + limit.toSeconds() + " s");
    }
  }

  private void storeTogether(List<Waiting> batch) {
    try {
      List<Append.Outcome> outcomes =
          tables.locked(
              head ->
                  head.store(
                      batch.stream().map(Waiting::append).toList(),
                      clock.instant().minus(MAX_AGE)));
      tryingSinceNanos = null;
      for (int i = 0; i < batch.size(); i++) {
        batch.get(i).outcome().complete(outcomes.get(i));
      }
    } catch (RuntimeException | Error failure) {
      if (failure instanceof DataIntegrityViolationException && batch.size() > 1) {
        // Nothing was stored, and the fault is in the data of one: the others should not suffer.
        batch.forEach(waiting -> storeTogether(List.of(waiting)));
      } else {
        batch.forEach(waiting -> waiting.outcome().completeExceptionally(failure));
      }
    }
  }

  @Override
  public void destroy() throws InterruptedException {
    writer.shutdown();
    if (!writer.awaitTermination(10, TimeUnit.SECONDS)) {
      writer.shutdownNow();
    }
  }
}
