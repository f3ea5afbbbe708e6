package dev.uncross.command.machinery.journal;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.event.Event;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.eventsourcing.eventstore.EventStorageEngine;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.axonframework.messaging.unitofwork.UnitOfWork;
import org.jspecify.annotations.Nullable;

/** Lets Axon's aggregates read from and write to the {@link Transaction} of the current thread. */
public final class TransactionStorageEngine implements EventStorageEngine {
  private static final ThreadLocal<Transaction> CURRENT = new ThreadLocal<>();

  /**
   * Runs work in a transaction, outside whatever unit of work the caller is in. Axon would keep a
   * nested command's events back until the outermost unit commits, and takes cubic time over it.
   */
  static <R> R run(Transaction transaction, Function<Transaction, R> work) {
    if (CURRENT.get() != null) {
      throw new IllegalStateException("Journal transactions do not nest");
    }
    Deque<UnitOfWork<?>> suspended = new ArrayDeque<>();
    while (CurrentUnitOfWork.isStarted()) {
      suspended.push(CurrentUnitOfWork.get());
      CurrentUnitOfWork.clear(CurrentUnitOfWork.get());
    }
    CURRENT.set(transaction);
    try {
      return work.apply(transaction);
    } finally {
      CURRENT.remove();
      suspended.forEach(CurrentUnitOfWork::set);
    }
  }

  @Override
  public void appendEvents(List<? extends EventMessage<?>> events) {
    events.forEach(message -> current().record((Event) message.getPayload()));
  }

  @Override
  public Optional<DomainEventMessage<?>> readSnapshot(String stream) {
    Transaction.View view = current().view(stream);
    return Optional.ofNullable(view.state()).map(state -> message(stream, view.version(), state));
  }

  @Override
  public DomainEventStream readEvents(String stream, long firstSequenceNumber) {
    Transaction.View view = current().view(stream);
    List<DomainEventMessage<?>> messages = new ArrayList<>();
    long sequence = 0;
    for (Event event : view.events()) {
      if (sequence >= firstSequenceNumber) {
        messages.add(message(stream, sequence, event));
      }
      sequence++;
    }
    return DomainEventStream.of(messages);
  }

  @Override
  public void storeSnapshot(DomainEventMessage<?> snapshot) {
    throw new UnsupportedOperationException("Snapshots come from a StateCache");
  }

  @Override
  public Stream<? extends TrackedEventMessage<?>> readEvents(
      @Nullable TrackingToken token, boolean mayBlock) {
    throw new UnsupportedOperationException("Event processors read from a JournalSource");
  }

  private static DomainEventMessage<?> message(String stream, long sequence, Object payload) {
    return new GenericDomainEventMessage<>(null, stream, sequence, payload);
  }

  private static Transaction current() {
    return requireNonNull(CURRENT.get(), "Aggregates take commands only in a journal transaction");
  }
}
