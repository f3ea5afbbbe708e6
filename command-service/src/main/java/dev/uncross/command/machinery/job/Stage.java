package dev.uncross.command.machinery.job;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.event.Event;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Something that is done exactly once to each chunk of a plan. A chunk has a stream of its own. It
 * begins with what is planned, which a later plan can replace until the first stage. Each stage
 * adds a mark in the same append as its work.
 *
 * @param follows the event that a chunk's stream must end with for this stage to be its next
 * @param <P> the event that plans a chunk
 */
public record Stage<P extends Event>(
    Class<P> plan,
    Class<? extends Event> follows,
    BiFunction<P, Instant, Event> mark,
    BiConsumer<Transaction, P> work) {

  /** Records a plan, as the first event of each chunk's stream. */
  public static <T> void plan(
      Transaction transaction, List<List<T>> chunks, BiFunction<Integer, List<T>, Event> planned) {
    for (int i = 0; i < chunks.size(); i++) {
      transaction.recordFirst(planned.apply(i + 1, chunks.get(i)));
    }
  }

  /** What is planned now, out of a chunk's stream. */
  public static <P extends Event> P planIn(List<Event> events, Class<P> plan) {
    return events.stream()
        .filter(plan::isInstance)
        .map(plan::cast)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  /** The step for one chunk. */
  public Consumer<Transaction> at(String stream) {
    return transaction -> {
      List<Event> events = transaction.events(stream);
      if (follows.isInstance(events.get(events.size() - 1))) {
        P chunk = planIn(events, plan);
        transaction.record(mark.apply(chunk, transaction.now()));
        work.accept(transaction, chunk);
      }
    };
  }
}
