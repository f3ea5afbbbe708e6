package dev.uncross.audit;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;

/** Adds up what one market's audit takes as recorded. */
final class OnTrust {
  private final String marketId;
  private final Map<AsRecorded.What, AsRecorded> totals = new EnumMap<>(AsRecorded.What.class);

  OnTrust(String marketId) {
    this.marketId = marketId;
  }

  void add(AsRecorded.What what, BigDecimal amount) {
    BigDecimal zero = BigDecimal.ZERO.setScale(amount.scale());
    AsRecorded before = totals.getOrDefault(what, new AsRecorded(marketId, what, 0, zero, zero));
    if (amount.signum() != 0) {
      totals.put(
          what,
          new AsRecorded(
              marketId,
              what,
              before.count() + 1,
              before.added().add(amount.max(zero)),
              before.taken().subtract(amount.min(zero))));
    }
  }

  Collection<AsRecorded> totals() {
    return totals.values();
  }
}
