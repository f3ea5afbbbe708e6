package dev.uncross.command.market.control;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.SetTechnicalMidPrice;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import org.springframework.stereotype.Component;

/** Publishes the price that breaks ties until the first trade (rule 6.3). */
@Component
public class SettingMidPrice implements UseCase<SettingMidPrice.Request, MarketView> {

  private final Markets markets;

  SettingMidPrice(Markets markets) {
    this.markets = markets;
  }

  public record Request(String marketId, MidPrice mid) {}

  public record MidPrice(BigDecimal price) {}

  @Override
  public MarketView decide(Transaction transaction, Caller caller, Request request) {
    Price price = Check.price("price", request.mid().price());
    return MarketView.of(
        markets.send(
            transaction, new SetTechnicalMidPrice(request.marketId(), price, transaction.now())));
  }
}
