package dev.uncross.command.custody.offering;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.Agenda;
import dev.uncross.command.market.state.MarketCommand;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingState;
import java.time.Instant;
import org.springframework.stereotype.Component;

/**
 * Sends an offering its commands, and keeps its market's agenda, invoice numbers and number issued
 * in step.
 */
@Component
class Offerings {
  /**
   * It reads the offering's stream, so the work is stored only if the offering has not moved on.
   */
  OfferingState in(Transaction transaction, String marketId, int number) {
    OfferingState state = null;
    for (Event event : transaction.events(Streams.offering(marketId, number))) {
      state = OfferingState.fold(state, (OfferingEvent) event);
    }
    if (state == null) {
      throw Refusal.notFound("Offering " + number);
    }
    return state;
  }

  /** Returns the offering as it then stands. */
  OfferingState send(Transaction transaction, OfferingCommand command) {
    OfferingEvent event = transaction.ask(command, OfferingEvent.class);
    OfferingState state = in(transaction, command.marketId(), command.number());
    OfferingEvent.OfferingAllotted allotment = state.allotment();
    int invoices = allotment != null && state.underWay() ? allotment.invoices() : 0;
    long added =
        allotment != null && event instanceof OfferingEvent.OfferingConcluded
            ? state.offer().kind().added(allotment.allotted())
            : 0;
    Instant dueAt =
        state.outcome() == null ? state.closesAt() : state.underWay() ? Agenda.FIRST_OF_ALL : null;
    transaction.send(
        new MarketCommand.Note(
            new MarketEvent.OfferingScheduled(
                state.marketId(),
                state.number(),
                dueAt,
                invoices,
                state.isRevoked() ? -added : added,
                transaction.now())));
    return state;
  }

  /** Has one that has closed, and waits for funds, looked at again at this time. */
  void lookAgain(Transaction transaction, OfferingState state, Instant at) {
    if (state.outcome() == null && !state.isOpenAt(transaction.now())) {
      transaction.send(
          new MarketCommand.Note(
              new MarketEvent.OfferingScheduled(
                  state.marketId(), state.number(), at, 0, 0, transaction.now())));
    }
  }
}
