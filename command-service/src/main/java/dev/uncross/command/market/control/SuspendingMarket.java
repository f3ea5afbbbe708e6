package dev.uncross.command.market.control;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand.SuspendMarket;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.view.MarketView;
import org.springframework.stereotype.Component;

/** Halts a market: it takes no orders and holds no rounds. A running round goes on. */
@Component
public class SuspendingMarket implements UseCase<SuspendingMarket.Request, MarketView> {
  private final Markets markets;
  private final MarketCache cache;

  SuspendingMarket(Markets markets, MarketCache cache) {
    this.markets = markets;
    this.cache = cache;
  }

  public record Request(String marketId, String reason) {}

  @Override
  public MarketView decide(Transaction transaction, Caller caller, Request request) {
    markets.atOnce(transaction, request.marketId());
    transaction.send(new SuspendMarket(request.marketId(), request.reason(), transaction.now()));
    return MarketView.of(cache.in(transaction, request.marketId()));
  }
}
