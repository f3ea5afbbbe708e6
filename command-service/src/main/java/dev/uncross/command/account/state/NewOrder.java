package dev.uncross.command.account.state;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.OrderParties;
import dev.uncross.shared.auction.Side;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** An order as a client sends it. */
public record NewOrder(
    @Nullable String orderId,
    Side side,
    long quantity,
    @Nullable BigDecimal limitPrice,
    @Nullable OrderParties parties) {
  public NewOrder(
      @Nullable String orderId, Side side, long quantity, @Nullable BigDecimal limitPrice) {
    this(orderId, side, quantity, limitPrice, null);
  }

  public NewOrder {
    if (parties != null) {
      OrderParties.code("parties.clientIdentificationCode", parties.clientIdentificationCode());
      OrderParties.code(
          "parties.investmentDecisionWithinFirm", parties.investmentDecisionWithinFirm());
      OrderParties.code("parties.executionWithinFirm", parties.executionWithinFirm());
      if (parties.nonExecutingBroker() != null) {
        Identifiers.lei("parties.nonExecutingBroker", parties.nonExecutingBroker());
      }
    }
    if (orderId != null) {
      Ids.check("orderId", orderId);
    }
    Check.quantity("quantity", quantity);
    if (limitPrice != null) {
      Check.positive("limitPrice", limitPrice, Check.MAX_PRICE);
    }
  }
}
