package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The prices that break a tie between equal volumes (rule 6.3). */
public record ReferencePrices(@Nullable Price previousPrice, @Nullable Price technicalMidPrice) {
  /** The previous price, or until the first trade the technical mid price. */
  public Optional<Price> centre() {
    return Optional.ofNullable(previousPrice != null ? previousPrice : technicalMidPrice);
  }
}
