package dev.uncross.command.machinery.journal;

import dev.uncross.command.machinery.personal.MemoryPersonalData;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.axonframework.commandhandling.gateway.CommandGateway;

/** Runs transactions one at a time, so that none can conflict, and stores them in memory. */
public final class MemoryJournal extends Journal {
  private final MemoryReader reader;
  private final MemoryPersonalData personalData;
  private final List<StateCache<?>> caches;
  private final List<Sequel> sequels;
  private final CommandGateway commands;
  private final Clock clock;

  MemoryJournal(
      MemoryReader reader,
      MemoryPersonalData personalData,
      List<StateCache<?>> caches,
      List<Sequel> sequels,
      CommandGateway commands,
      Clock clock) {
    super(reader, null, null, null, caches, sequels, commands, clock);
    this.sequels = sequels;
    this.reader = reader;
    this.personalData = personalData;
    this.caches = caches;
    this.commands = commands;
    this.clock = clock;
  }

  @Override
  public <R> Committed<R> transact(String actor, Function<Transaction, R> work) {
    while (true) {
      var transaction =
          new Transaction(
              reader, caches, commands, clock.instant(), Isolation.EXCLUSIVE, reader.head());
      try {
        R result = TransactionStorageEngine.run(transaction, Sequel.after(work, sequels));
        reader.add(transaction.toAppend(actor));
        if (!transaction.isDryRun()) {
          personalData.commit(transaction);
        }
        transaction.storedUpTo(reader.head());
        return new Committed<>(result, reader.head());
      } catch (DoFirst first) {
        first.run();
      }
    }
  }

  @Override
  public <R> R read(Function<Transaction, R> look) {
    return transact(SYSTEM, look).result();
  }
}
