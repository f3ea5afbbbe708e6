package dev.uncross.command.market.state;

import dev.uncross.command.machinery.journal.DoFirst;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.market.MarketState;
import org.springframework.stereotype.Component;

/** Gives a request its market with nothing overdue, so that a late scheduler changes no outcome. */
@Component
public class Markets {
  private final MarketCache states;
  private final DueWork dueWork;

  Markets(MarketCache states, DueWork dueWork) {
    this.states = states;
    this.dueWork = dueWork;
  }

  public MarketState current(Transaction transaction, String marketId) {
    MarketState market = states.in(transaction, marketId);
    if (Agenda.overdue(market, transaction.now()).isPresent()) {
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
