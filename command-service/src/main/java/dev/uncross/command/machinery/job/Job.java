package dev.uncross.command.machinery.job;

import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.command.machinery.journal.Chunks;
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
public record Job(List<Part> parts) {
  /** Some steps. It says whether the job was still due at each. */
  public interface Part {
    boolean run(Journal journal, Predicate<Transaction> stillDue);
  }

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

  /**
   * The same for a stage in which no chunk reads what another writes, so that they can {@linkplain
   * Overlapping overlap}.
   */
  public static Job overlapped(int chunks, IntFunction<String> streamOfChunk, Stage<?> stage) {
    Part part =
        (journal, stillDue) -> {
          var overlapping = new Overlapping(journal);
          return IntStream.rangeClosed(1, chunks)
              .allMatch(
                  chunk ->
                      overlapping.run(
                          stage,
                          streamOfChunk.apply(chunk),
                          chunk < chunks ? streamOfChunk.apply(chunk + 1) : null,
                          stillDue));
        };
    return new Job(List.of(part));
  }

  public Job then(Job next) {
    return new Job(Stream.concat(parts.stream(), next.parts.stream()).toList());
  }

  /**
   * Runs the steps in order, and stops at the first for which the job is no longer due. That is
   * asked in each transaction, so a node that slept through the job's end cannot carry on with it.
   */
  public void run(Journal journal, Predicate<Transaction> stillDue) {
    for (Part part : parts) {
      if (!part.run(journal, stillDue)) {
        return;
      }
    }
  }

  /** Takes a step if the job is still due in its transaction, and says whether it was. */
  static boolean ifDue(
      Journal journal, Predicate<Transaction> stillDue, Consumer<Transaction> step) {
    return journal
        .transact(
            Journal.SYSTEM,
            transaction -> {
              boolean due = stillDue.test(transaction);
              if (due) {
                step.accept(transaction);
              }
              return due;
            })
        .result();
  }

  private static Job steps(Supplier<List<Consumer<Transaction>>> steps) {
    Part part =
        (journal, stillDue) ->
            steps.get().stream().allMatch(step -> ifDue(journal, stillDue, step));
    return new Job(List.of(part));
  }
}
