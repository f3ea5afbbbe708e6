package dev.uncross.shared.account;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import org.jspecify.annotations.Nullable;

/**
 * The invoice or credit note that comes with an {@link Effect}.
 *
 * @param credits for a credit note, the invoice that it undoes
 * @param trade null unless it is for an execution
 * @param allotted null unless it is for an offering
 */
public record Billing(
    long number, @Nullable Long credits, @Nullable Trade trade, @Nullable Allotted allotted) {
  /** One that is not for an offering. */
  public Billing(long number, @Nullable Long credits, @Nullable Trade trade) {
    this(number, credits, trade, null);
  }

  /** Null for a transfer. */
  public @Nullable Side side() {
    return trade != null ? trade.side() : allotted == null ? null : allotted.side();
  }

  /** Null for a transfer. */
  public @Nullable Price price() {
    return trade != null ? trade.price() : allotted == null ? null : allotted.price();
  }

  /** What an allotment's invoice says beyond its effect. */
  public record Allotted(int offering, Side side, Price price) {}

  /** What an execution's invoice says beyond its effect. */
  public record Trade(int round, Side side, Price price, Money standardFee, Money executionFee) {}
}
