package dev.uncross.command.machinery.journal;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.jspecify.annotations.Nullable;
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

  private final JournalReader reader;
  private final JournalHead head;
  private final JournalTables tables;
  private final GroupCommit groupCommit;
  private final List<StateCache<?>> caches;
  private final List<Sequel> sequels;
  private final CommandGateway commands;
  private final Clock clock;

  private final Reservations reservations = new Reservations();

  /** Threads wait for the head here, where they hold no connection. */
  private final Lock exclusive = new ReentrantLock(true);

  Journal(
      JournalReader reader,
      JournalHead head,
      JournalTables tables,
      GroupCommit groupCommit,
      List<StateCache<?>> caches,
      List<Sequel> sequels,
      CommandGateway commands,
      Clock clock) {
    this.reader = reader;
    this.head = head;
    this.tables = tables;
    this.groupCommit = groupCommit;
    this.caches = caches;
    this.sequels = sequels;
    this.commands = commands;
    this.clock = clock;
  }

  /** Returns once the work's events are durable. */
  public <R> Committed<R> transact(String actor, Function<Transaction, R> work) {
    return commit(actor, Sequel.after(work, sequels), Isolation.CACHED);
  }

  /** Looks at streams as they stand now. */
  public <R> R read(Function<Transaction, R> look) {
    return commit(SYSTEM, look, Isolation.CHECKED).result();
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

  private <R> Committed<R> commit(String actor, Function<Transaction, R> work, Isolation first) {
    Isolation isolation = first;
    while (true) {
      var attempt = new Attempt<>(actor, work, isolation);
      try {
        Append.Outcome outcome = attempt.run();
        if (outcome instanceof Append.Stored stored) {
          return attempt.committedAt(stored.position());
        } else if (outcome instanceof Append.Repeat) {
          throw new KeyTaken();
        }
        isolation = isolation.stricter(attempt.transaction().watchedMarket());
      } catch (DoFirst earlier) {
        earlier.run();
      } catch (NeedsIsolation needs) {
        isolation = needs.wanted();
      }
    }
  }

  /** One try at deciding a piece of work and storing its events. */
  private final class Attempt<R> {
    private final String actor;
    private final Function<Transaction, R> work;
    private final Isolation isolation;
    private @Nullable Transaction transaction;
    private @Nullable R result;

    Attempt(String actor, Function<Transaction, R> work, Isolation isolation) {
      this.actor = actor;
      this.work = work;
      this.isolation = isolation;
    }

    Append.Outcome run() {
      return switch (isolation.level()) {
        case CACHED, CHECKED -> optimistically();
        case RESERVED -> reservations.outwait(this::reserved);
        case EXCLUSIVE -> reservations.outwait(this::exclusively);
      };
    }

    private Append.Outcome optimistically() {
      Append append;
      try {
        append = decide();
      } catch (DataAccessException | NeedsIsolation noDecision) {
        throw noDecision;
      } catch (RuntimeException refusal) {
        if (mayRestOnStaleState()) {
          return new Append.Conflict();
        }
        throw refusal;
      }
      if (append.isEmpty()) {
        return mayRestOnStaleState() ? new Append.Conflict() : new Append.Stored(reader.head());
      }
      return reservations.outwait(() -> groupCommit.store(append));
    }

    /** For a decision that ends in no append, whose conditions would have shown it. */
    private boolean mayRestOnStaleState() {
      Watch watch = transaction().watch();
      return isolation.level() == Isolation.Level.CACHED
          || (!watch.selections().isEmpty() && watch.isBrokenIn(reader, reader.head()));
    }

    private Append.Outcome reserved() {
      String marketId = requireNonNull(isolation.marketId());
      return reservations.inTurn(
          marketId,
          () ->
              tables.storeReserved(
                  marketId, this::decide, () -> clock.instant().minus(GroupCommit.MAX_AGE)));
    }

    private Append.Outcome exclusively() {
      exclusive.lock();
      try {
        return tables.locked(locked -> locked.store(List.of(decide()), Instant.MIN).get(0));
      } finally {
        exclusive.unlock();
      }
    }

    private Append decide() {
      long start = isolation.holdsLock() ? reader.head() : head.position();
      transaction = new Transaction(reader, caches, commands, clock.instant(), isolation, start);
      result = TransactionStorageEngine.run(transaction, work);
      return transaction().toAppend(actor);
    }

    Transaction transaction() {
      return requireNonNull(transaction);
    }

    Committed<R> committedAt(long position) {
      transaction().storedUpTo(position);
      head.raise(position);
      return new Committed<>(requireNonNull(result), position);
    }
  }
}
