package dev.uncross.command.custody.offering;

import dev.uncross.command.machinery.journal.Sequel;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.MarketCommand;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingState;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Sends an offering its commands, and keeps its market's agenda, invoice numbers and number issued
 * in step.
 */
@Component
class Offerings implements Sequel {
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
        state.outcome() == null ? state.closesAt() : state.underWay() ? Due.FIRST_OF_ALL : null;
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

  /** Whatever lowers or ends an application may be what a buy-back's money needed. */
  @Override
  public void follow(Transaction transaction) {
    Map<String, AccountEvent.ApplicationEvent> byOffering = new LinkedHashMap<>();
    for (Event event : transaction.staged()) {
      if (event instanceof AccountEvent.ApplicationEvent application) {
        byOffering.put(
            Streams.offering(application.marketId(), application.offering()), application);
      }
    }
    byOffering
        .values()
        .forEach(
            application -> lookAgain(transaction, application.marketId(), application.offering()));
  }

  /** Makes one that has closed, and waits for funds, due now. */
  void lookAgain(Transaction transaction, String marketId, int number) {
    OfferingState state = in(transaction, marketId, number);
    if (state.outcome() == null && !state.isOpenAt(transaction.now())) {
      schedule(transaction, state, transaction.now());
    }
  }

  /** Takes one that waits for funds off the agenda. */
  void setAside(Transaction transaction, OfferingState state) {
    schedule(transaction, state, null);
  }

  private static void schedule(Transaction transaction, OfferingState state, @Nullable Instant at) {
    transaction.send(
        new MarketCommand.Note(
            new MarketEvent.OfferingScheduled(
                state.marketId(), state.number(), at, 0, 0, transaction.now())));
  }
}
