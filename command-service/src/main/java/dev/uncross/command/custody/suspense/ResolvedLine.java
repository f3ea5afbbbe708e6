package dev.uncross.command.custody.suspense;

import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import org.jspecify.annotations.Nullable;

/** Where a suspended line went. */
public record ResolvedLine(String lineId, Money amount, Resolution to, @Nullable String id) {
  static ResolvedLine of(SuspenseResolved resolved) {
    return new ResolvedLine(
        resolved.lineId(), resolved.amount(), resolved.resolution(), resolved.target());
  }
}
