package dev.uncross.command.market.control;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.shared.market.MarketEvent.OrderLimitsSet;
import dev.uncross.shared.rules.OrderLimits;
import java.math.BigDecimal;
import org.springframework.stereotype.Component;

/** Replaces the limits on new orders. Those in the book stay. */
@Component
public class SettingOrderLimits
    implements UseCase.Approved<SettingOrderLimits.Request, MarketView> {
  private final Markets markets;

  SettingOrderLimits(Markets markets) {
    this.markets = markets;
  }

  public record Request(String marketId, OrderLimits limits) {
    public Request {
      if (limits.collar() != null) {
        Check.fraction("collar", limits.collar());
        Check.positive("collar", limits.collar(), BigDecimal.ONE);
      }
      if (limits.maxQuantity() != null) {
        Check.quantity("maxQuantity", limits.maxQuantity());
      }
      if (limits.maxValue() != null) {
        Check.amount("maxValue", limits.maxValue());
      }
      if (limits.maxHolding() != null) {
        Check.issued("maxHolding", limits.maxHolding());
      }
    }
  }

  @Override
  public MarketView decide(Transaction transaction, Caller caller, Request request) {
    return MarketView.of(
        markets.send(
            transaction,
            new Note(new OrderLimitsSet(request.marketId(), request.limits(), transaction.now()))));
  }
}
