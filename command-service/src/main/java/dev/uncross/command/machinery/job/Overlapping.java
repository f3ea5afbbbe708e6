package dev.uncross.command.machinery.job;

import dev.uncross.command.machinery.journal.Journal;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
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
    CompletableFuture<Void> early = begun.remove(chunk);
    var stored = new CompletableFuture<Boolean>();
    if (next != null) {
      begun.put(
          next,
          CompletableFuture.runAsync(
              () -> journal.run(stage.at(next).andThen(transaction -> stored.join())), threads));
    }
    try {
      // A failure ahead of its turn may be long past, so it is tried again.
      if (early == null || !early.handle((result, failure) -> failure == null).join()) {
        journal.run(stage.at(chunk));
      }
      stored.complete(true);
    } finally {
      stored.cancel(false);
    }
  }
}
