package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One thing that a caller can have the venue do.
 *
 * @param <Q> a record of all that the caller asks
 * @param <R> a record of the answer, which holds no personal data
 */
public interface UseCase<Q, R> {
  /**
   * It may be called several times, so it has no effect but on the transaction. It may add {@link
   * Warnings}.
   */
  R decide(Transaction transaction, Caller caller, Q request);

  /** Whether it moves or redirects money or certificates, runs a round or changes rules. */
  default boolean needsApproval(Q request) {
    return false;
  }

  /** One that needs approval whatever its request says. */
  interface Approved<Q, R> extends UseCase<Q, R> {
    @Override
    default boolean needsApproval(Q request) {
      return true;
    }
  }

  /** What an approver goes by, beyond the money and certificates that its events move. */
  default List<?> figures(R answer) {
    return List.of();
  }

  /** Work that has to be done before its transaction begins. */
  default void prepare(Q request) {}

  /** Scheduled work that it makes due at once. If that fails, the schedule takes it up again. */
  default Optional<Runnable> dueWork(Q request) {
    return Optional.empty();
  }

  /** What must be on record although the request was refused. */
  default Optional<Consumer<Transaction>> recordOf(Refusal refusal, Q request) {
    return Optional.empty();
  }
}
