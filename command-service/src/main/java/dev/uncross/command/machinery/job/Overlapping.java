package dev.uncross.command.machinery.job;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes a plan's chunks through a stage in order, and decides each chunk while the one before it
 * commits.
 */
public final class Overlapping {
  private final Journal journal;
  private final Executor threads = task -> new Thread(task, "next-chunk").start();

  /** The chunks that were begun before their turn, by stream. */
  private final Map<String, CompletableFuture<Void>> begun = new ConcurrentHashMap<>();

  public Overlapping(Journal journal) {
    this.journal = journal;
  }

  /**
   * Returns once this chunk is stored. The next, if there is one, is then under way, and is stored
   * only if this one was.
   */
  public void run(Stage<?> stage, String chunk, @Nullable String next) {
    run(stage::at, chunk, next);
  }

  void run(Function<String, Consumer<Transaction>> stepOf, String chunk, @Nullable String next) {
    CompletableFuture<Void> early = begun.remove(chunk);
    var stored = new CompletableFuture<Boolean>();
    if (next != null) {
      begun.put(
          next,
          CompletableFuture.runAsync(
              () -> journal.run(stepOf.apply(next).andThen(transaction -> stored.join())),
              threads));
    }
    try {
      // A failure ahead of its turn may be long past, so it is tried again.
      if (early == null || !early.handle((result, failure) -> failure == null).join()) {
        journal.run(stepOf.apply(chunk));
      }
      stored.complete(true);
    } finally {
      stored.cancel(false);
    }
  }
}
