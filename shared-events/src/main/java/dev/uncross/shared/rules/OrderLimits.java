package dev.uncross.shared.rules;

import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a new order must keep to. A limit that is null is off.
 *
 * @param collar how far its limit may be from the previous price, or else from the technical mid
 *     price, as a fraction of that
 * @param maxValue its quantity times its limit
 * @param maxHolding the certificates that a bid, once filled, may bring its account to
 */
public record OrderLimits(
    @Nullable BigDecimal collar,
    @Nullable Long maxQuantity,
    @Nullable Money maxValue,
    @Nullable Long maxHolding) {
  public static final OrderLimits NONE = new OrderLimits(null, null, null, null);
}
