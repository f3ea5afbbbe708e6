package dev.uncross.command.custody.offering;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingState;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.AggregateLifecycle;
import org.axonframework.modelling.command.CreationPolicy;
import org.jspecify.annotations.Nullable;

/**
 * An offering's terms and its way from open to concluded. The applications belong to the accounts.
 */
public class Offering {
  @AggregateIdentifier @Nullable String stream;
  private @Nullable OfferingState state;

  @CommandHandler
  @CreationPolicy(AggregateCreationPolicy.CREATE_IF_MISSING)
  OfferingEvent handle(OfferingCommand.Open command) {
    if (stream != null) {
      throw new Refusal(Code.ALREADY_EXISTS, "Offering " + command.number() + " already exists.");
    }
    return applied(
        new OfferingEvent.OfferingOpened(
            command.marketId(), command.number(), command.offer(), command.now()));
  }

  @CommandHandler
  OfferingEvent handle(OfferingCommand.Close command) {
    if (!state().isOpenAt(command.now())) {
      throw new Refusal(
          Code.OFFERING_CLOSED, "Offering " + command.number() + " is no longer open.");
    }
    return applied(
        new OfferingEvent.OfferingClosed(
            command.marketId(), command.number(), command.reasonRef(), command.now()));
  }

  @CommandHandler
  OfferingEvent handle(OfferingCommand.Cancel command) {
    requireUndecided(state());
    return applied(
        new OfferingEvent.OfferingCancelled(
            command.marketId(), command.number(), command.reasonRef(), command.now()));
  }

  @CommandHandler
  OfferingEvent handle(OfferingCommand.Decide command) {
    requireUndecided(state());
    return applied(command.outcome());
  }

  @CommandHandler
  OfferingEvent handle(OfferingCommand.Revoke command) {
    if (state().isRevoked() || state().allotment() == null) {
      throw new Refusal(
          Code.CANNOT_REVOKE,
          "Offering "
              + command.number()
              + (state().isRevoked()
                  ? " has been revoked already."
                  : " has settled nothing. Until it is allotted, it can be cancelled."));
    }
    return applied(
        new OfferingEvent.OfferingRevoked(
            command.marketId(),
            command.number(),
            command.reasonRef(),
            command.firstCreditNoteNumber(),
            command.now()));
  }

  @CommandHandler
  OfferingEvent handle(OfferingCommand.Conclude command) {
    return applied(
        new OfferingEvent.OfferingConcluded(command.marketId(), command.number(), command.now()));
  }

  @EventSourcingHandler
  void on(OfferingEvent event) {
    stream = event.stream();
    state = OfferingState.fold(state, event);
  }

  static void requireUndecided(OfferingState offering) {
    if (offering.outcome() != null) {
      throw new Refusal(
          Code.OFFERING_CLOSED,
          "Offering "
              + offering.number()
              + (offering.allotment() != null
                  ? " has been allotted."
                  : offering.outcome() instanceof OfferingEvent.OfferingLapsed
                      ? " has lapsed."
                      : " has been cancelled."));
    }
  }

  private static OfferingEvent applied(OfferingEvent event) {
    AggregateLifecycle.apply(event);
    return event;
  }

  private OfferingState state() {
    return requireNonNull(state);
  }
}
