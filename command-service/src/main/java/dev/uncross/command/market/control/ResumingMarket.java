package dev.uncross.command.market.control;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCommand.ResumeMarket;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.view.MarketView;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Ends a market's suspension. Its phase and its schedule stay as they are. */
@Component
public class ResumingMarket implements UseCase<ResumingMarket.Request, MarketView> {
  private final Markets markets;

  private final DueWork dueWork;

  ResumingMarket(Markets markets, DueWork dueWork) {
    this.dueWork = dueWork;
    this.markets = markets;
  }

  public record Request(String marketId) {}

  /** An offering may have closed meanwhile. */
  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }

  @Override
  public MarketView decide(Transaction transaction, Caller caller, Request request) {
    return MarketView.of(
        markets.send(transaction, new ResumeMarket(request.marketId(), transaction.now())));
  }
}
