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
 */
public record Billing(long number, @Nullable Long credits, @Nullable Trade trade) {
  /** What an execution's invoice says beyond its effect. */
  public record Trade(int round, Side side, Price price, Money standardFee, Money executionFee) {}
}
