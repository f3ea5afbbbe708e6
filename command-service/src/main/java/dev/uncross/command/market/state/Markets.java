package dev.uncross.command.market.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.DoFirst;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.market.MarketState;
import org.springframework.stereotype.Component;

/** Gives a request its market with nothing overdue, so that a late scheduler changes no outcome. */
@Component
public class Markets {
  private final MarketCache states;
  private final Agenda agenda;
  private final DueWork dueWork;
  private final RoundEnd roundEnd;

  Markets(MarketCache states, Agenda agenda, DueWork dueWork, RoundEnd roundEnd) {
    this.agenda = agenda;
    this.roundEnd = roundEnd;
    this.states = states;
    this.dueWork = dueWork;
  }

  /**
   * No write overtakes what fell due before it, so it also waits for a round that holds such work
   * up.
   */
  public MarketState current(Transaction transaction, String marketId) {
    MarketState market = atOnce(transaction, marketId);
    if (agenda.waitsForRound(market, transaction.now())) {
      throw new DoFirst(
          () -> roundEnd.await(marketId, requireNonNull(market.lastRound()).number()));
    }
    return market;
  }

  /** For a write that only stops things, which must work however long a round takes. */
  public MarketState atOnce(Transaction transaction, String marketId) {
    MarketState market = states.in(transaction, marketId);
    if (agenda.overdue(market, transaction.now()).isPresent()) {
      throw new DoFirst(() -> dueWork.catchUp(marketId));
    }
    return market;
  }

  /** Sends a command to a market that must exist, and returns the market as it then stands. */
  public MarketState send(Transaction transaction, MarketCommand command) {
    current(transaction, command.marketId());
    transaction.send(command);
    return states.in(transaction, command.marketId());
  }
}
