package dev.uncross.command.market.control;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.OpenBook;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.view.MarketView;
import org.springframework.stereotype.Component;

/** Opens the book ahead of the schedule (rule 5.2). */
@Component
public class OpeningBook implements UseCase<OpeningBook.Request, MarketView> {

  private final Markets markets;

  OpeningBook(Markets markets) {
    this.markets = markets;
  }

  public record Request(String marketId, String reason) {}

  @Override
  public MarketView decide(Transaction transaction, Caller caller, Request request) {
    return MarketView.of(
        markets.send(
            transaction, new OpenBook(request.marketId(), request.reason(), transaction.now())));
  }
}
