package dev.uncross.command.machinery.journal;

import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/**
 * Runs transactions. The work may run more than once, so it must have no effect but on the
 * transaction that it is given.
 *
 * <p>The first attempt decides on cached states without asking the database. That is safe only if
 * it ends in an append, whose conditions check them. A refusal, or work that stores nothing, is
 * decided again on what the journal says, so no node ever answers from stale state.
 */
@Component
public class Journal {
  /** The actor of what the venue does on its own, on schedule. */
  public static final String SYSTEM = "system";

  /**
   * After this many more conflicts the work takes the head's lock, where it cannot meet another.
   */
  private static final int OPTIMISTIC_ATTEMPTS = 2;

  private final JournalReader reader;
  private final JournalHead head;
  private final JournalTables tables;
  private final GroupCommit groupCommit;
  private final List<StateCache<?>> caches;
  private final CommandGateway commands;
  private final Clock clock;

  /** Threads wait for the head here, where they hold no connection. */
  private final Lock exclusive = new ReentrantLock(true);

  Journal(
      JournalReader reader,
      JournalHead head,
      JournalTables tables,
      GroupCommit groupCommit,
      List<StateCache<?>> caches,
      CommandGateway commands,
      Clock clock) {
    this.reader = reader;
    this.head = head;
    this.tables = tables;
    this.groupCommit = groupCommit;
    this.caches = caches;
    this.commands = commands;
    this.clock = clock;
  }

  /** Returns once the work's events are durable. */
  public <R> Committed<R> transact(String actor, Function<Transaction, R> work) {
    return commitOnCachedStates(actor, work)
        .orElseGet(() -> commit(actor, work, OPTIMISTIC_ATTEMPTS));
  }

  /**
   * The same while nobody else can append: for work that depends on more than the streams it reads.
   */
  public <R> Committed<R> transactExclusively(String actor, Function<Transaction, R> work) {
    return commit(actor, work, 0);
  }

  /** Looks at streams as they stand now. */
  public <R> R read(Function<Transaction, R> look) {
    return commit(SYSTEM, look, OPTIMISTIC_ATTEMPTS).result();
  }

  /** A transaction of the venue's own that has no result. */
  public void run(Consumer<Transaction> work) {
    run(SYSTEM, work);
  }

  public void run(String actor, Consumer<Transaction> work) {
    transact(
        actor,
        transaction -> {
          work.accept(transaction);
          return true;
        });
  }

  /** Work that has been decided, and what became of its append. */
  private record Attempt<R>(Transaction transaction, R result, Append.Outcome outcome) {}

  private <R> Optional<Committed<R>> commitOnCachedStates(
      String actor, Function<Transaction, R> work) {
    var transaction =
        new Transaction(reader, caches, commands, clock.instant(), Transaction.Mode.CACHED);
    R result;
    try {
      result = TransactionStorageEngine.run(transaction, work);
    } catch (DataAccessException databaseFailure) {
      throw databaseFailure;
    } catch (NeedsLock alone) {
      return Optional.of(transactExclusively(actor, work));
    } catch (RuntimeException perhapsStale) {
      return Optional.empty();
    }
    Append append = transaction.toAppend(actor);
    return append.isEmpty()
        ? Optional.empty()
        : committed(new Attempt<>(transaction, result, groupCommit.store(append)));
  }

  private <R> Committed<R> commit(String actor, Function<Transaction, R> work, int optimistic) {
    int conflicts = 0;
    while (true) {
      try {
        Optional<Committed<R>> committed =
            committed(
                conflicts < optimistic
                    ? attempt(actor, work, Transaction.Mode.CHECKED, groupCommit::store)
                    : attemptExclusively(actor, work));
        if (committed.isPresent()) {
          return committed.get();
        }
        conflicts++;
      } catch (DoFirst first) {
        first.run();
      } catch (NeedsLock alone) {
        conflicts = optimistic;
      }
    }
  }

  /** Empty after a conflict. */
  private <R> Optional<Committed<R>> committed(Attempt<R> attempt) {
    if (attempt.outcome() instanceof Append.Stored stored) {
      attempt.transaction().storedUpTo(stored.position());
      head.raise(stored.position());
      return Optional.of(new Committed<>(attempt.result(), stored.position()));
    } else if (attempt.outcome() instanceof Append.Repeat) {
      throw new KeyTaken();
    }
    return Optional.empty();
  }

  private <R> Attempt<R> attemptExclusively(String actor, Function<Transaction, R> work) {
    exclusive.lock();
    try {
      return tables.locked(
          locked ->
              attempt(
                  actor,
                  work,
                  Transaction.Mode.EXCLUSIVE,
                  append -> locked.store(List.of(append), Instant.MIN).get(0)));
    } finally {
      exclusive.unlock();
    }
  }

  private <R> Attempt<R> attempt(
      String actor,
      Function<Transaction, R> work,
      Transaction.Mode mode,
      Function<Append, Append.Outcome> store) {
    var transaction = new Transaction(reader, caches, commands, clock.instant(), mode);
    R result = TransactionStorageEngine.run(transaction, work);
    Append append = transaction.toAppend(actor);
    return new Attempt<>(
        transaction,
        result,
        append.isEmpty() ? new Append.Stored(reader.head()) : store.apply(append));
  }
}
