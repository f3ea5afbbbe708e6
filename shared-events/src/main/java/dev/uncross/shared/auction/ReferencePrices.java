package dev.uncross.shared.auction;

import dev.uncross.shared.money.Price;
import org.jspecify.annotations.Nullable;

/** The prices that break a tie between equal volumes (rule 6.3). */
public record ReferencePrices(@Nullable Price previousPrice, @Nullable Price technicalMidPrice) {}
