package dev.uncross.command.account.state;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.auction.Side;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** An order as a client sends it. */
public record NewOrder(
    @Nullable String orderId, Side side, long quantity, @Nullable BigDecimal limitPrice) {
  public NewOrder {
    if (orderId != null) {
      Ids.check("orderId", orderId);
    }
    Check.quantity("quantity", quantity);
    if (limitPrice != null) {
      Check.positive("limitPrice", limitPrice, Check.MAX_PRICE);
    }
  }
}
