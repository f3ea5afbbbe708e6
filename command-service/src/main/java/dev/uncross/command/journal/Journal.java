package dev.uncross.command.journal;

import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.springframework.stereotype.Component;

/**
 * Runs transactions. The work may run more than once, so it must have no effect but on the
 * transaction that it is given.
 */
@Component
public class Journal {
  /** The actor of what the venue does on its own, on schedule. */
  public static final String SYSTEM = "system";

  /** After this many conflicts the work takes the head's lock, where it cannot meet another. */
  private static final int OPTIMISTIC_ATTEMPTS = 3;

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
    return commit(actor, work, OPTIMISTIC_ATTEMPTS);
  }

  /**
   * The same while nobody else can append: for work that depends on more than the streams it reads.
   */
  public <R> Committed<R> transactAlone(String actor, Function<Transaction, R> work) {
    return commit(actor, work, 0);
  }

  /** Looks at streams as they stand now. */
  public <R> R read(Function<Transaction, R> look) {
    return transact(SYSTEM, look).result();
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

  private record Attempt<R>(R result, Append.Outcome outcome) {}

  private <R> Committed<R> commit(String actor, Function<Transaction, R> work, int optimistic) {
    int conflicts = 0;
    while (true) {
      try {
        Attempt<R> attempt =
            conflicts < optimistic
                ? attempt(actor, work, groupCommit::store)
                : attemptAlone(actor, work);
        if (attempt.outcome() instanceof Append.Stored stored) {
          head.raise(stored.position());
          return new Committed<>(attempt.result(), stored.position());
        } else if (attempt.outcome() instanceof Append.Repeat) {
          throw new KeyTaken();
        }
        conflicts++;
      } catch (DoFirst first) {
        first.run();
      }
    }
  }

  private <R> Attempt<R> attemptAlone(String actor, Function<Transaction, R> work) {
    exclusive.lock();
    try {
      return tables.locked(
          locked -> attempt(actor, work, append -> locked.store(List.of(append)).get(0)));
    } finally {
      exclusive.unlock();
    }
  }

  private <R> Attempt<R> attempt(
      String actor, Function<Transaction, R> work, Function<Append, Append.Outcome> store) {
    var transaction = new Transaction(reader, caches, commands, clock.instant());
    R result = TransactionStorageEngine.run(transaction, work);
    Append append = transaction.toAppend(actor);
    return new Attempt<>(
        result, append.isEmpty() ? new Append.Stored(reader.head()) : store.apply(append));
  }
}
