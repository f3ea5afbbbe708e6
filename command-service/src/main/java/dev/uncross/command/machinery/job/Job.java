package dev.uncross.command.machinery.job;

import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Committed;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Work in steps, each of which is one transaction. A job keeps no progress of its own: it may be
 * cut short and run again, or run on two nodes at once, so a step must do nothing where it has been
 * done.
 *
 * @param parts each lists its steps when its turn comes, so that it sees what earlier parts did
 */
public record Job(List<Supplier<List<Consumer<Transaction>>>> parts) {

  public static Job step(Consumer<Transaction> step) {
    return steps(() -> List.of(step));
  }

  /** One command, at the time of its transaction. */
  public static Job sending(Function<Instant, AggregateCommand> command) {
    return step(transaction -> transaction.send(command.apply(transaction.now())));
  }

  /** A command for each of the items that are left, a chunk of them to a step. */
  public static <T> Job sweeping(
      Supplier<List<T>> left, BiFunction<T, Instant, AggregateCommand> command) {
    return steps(
        () ->
            Chunks.of(left.get(), Chunks.ACCOUNTS).stream()
                .<Consumer<Transaction>>map(
                    chunk ->
                        transaction ->
                            transaction.sendAll(
                                chunk.stream()
                                    .map(item -> command.apply(item, transaction.now()))
                                    .toList()))
                .toList());
  }

  /** Takes each chunk of a plan through one stage. Chunks are numbered from 1. */
  public static Job planned(int chunks, IntFunction<String> streamOfChunk, Stage<?> stage) {
    return steps(
        () -> IntStream.rangeClosed(1, chunks).mapToObj(streamOfChunk).map(stage::at).toList());
  }

  public Job then(Job next) {
    return new Job(Stream.concat(parts.stream(), next.parts.stream()).toList());
  }

  /**
   * Runs the steps in order, and stops at the first for which the job is no longer due. That is
   * asked in each transaction, so a node that slept through the job's end cannot carry on with it.
   */
  public void run(Journal journal, Predicate<Transaction> stillDue) {
    for (Supplier<List<Consumer<Transaction>>> part : parts) {
      for (Consumer<Transaction> step : part.get()) {
        Committed<Boolean> wasDue =
            journal.transact(
                Journal.SYSTEM,
                transaction -> {
                  boolean due = stillDue.test(transaction);
                  if (due) {
                    step.accept(transaction);
                  }
                  return due;
                });
        if (!wasDue.result()) {
          return;
        }
      }
    }
  }

  private static Job steps(Supplier<List<Consumer<Transaction>>> steps) {
    return new Job(List.of(steps));
  }
}
