package dev.uncross.command.machinery.job;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes a plan's chunks through a stage in order, and decides each chunk while the one before it
 * commits.
 */
public final class Overlapping {
  private final Journal journal;
  private final Executor threads = task -> new Thread(task, "next-chunk").start();

  /** The chunks that were begun before their turn, by stream. */
  private final Map<String, CompletableFuture<Boolean>> begun = new ConcurrentHashMap<>();

  public Overlapping(Journal journal) {
    this.journal = journal;
  }

  /**
   * Returns once this chunk is stored. The next, if there is one, is then under way, and is stored
   * only if this one was.
   */
  public void run(Stage<?> stage, String chunk, @Nullable String next) {
    run(stage, chunk, next, transaction -> true);
  }

  /** Says whether the chunk was still due. If it was not, the next is not stored either. */
  boolean run(
      Stage<?> stage, String chunk, @Nullable String next, Predicate<Transaction> stillDue) {
    CompletableFuture<Boolean> early = begun.remove(chunk);
    var stored = new CompletableFuture<Boolean>();
    if (next != null) {
      Consumer<Transaction> inTurn = stage.at(next).andThen(transaction -> stored.join());
      begun.put(
          next, CompletableFuture.supplyAsync(() -> Job.ifDue(journal, stillDue, inTurn), threads));
    }
    try {
      // What stopped it ahead of its turn may be long past, so it is tried again.
      boolean due =
          (early != null && early.exceptionally(failure -> false).join())
              || Job.ifDue(journal, stillDue, stage.at(chunk));
      if (due) {
        stored.complete(true);
      }
      return due;
    } finally {
      stored.cancel(false);
    }
  }
}
