package dev.uncross.shared.custody;

import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.money.Money;
import org.jspecify.annotations.Nullable;

/**
 * A deposit, and what has become of it.
 *
 * @param lineId the line that shows it; null while none does
 */
public record BookedCash(
    CashDeposited deposited, long position, @Nullable String lineId, boolean reversed) {
  public String depositId() {
    return deposited.depositId();
  }

  public String accountId() {
    return deposited.accountId();
  }

  public Money amount() {
    return deposited.amount();
  }

  public boolean byHand() {
    return deposited.lineId() == null;
  }

  /** Whether it came with an imported register. No other deposit lacks both a line and a payer. */
  public boolean isOpeningCash() {
    return byHand() && deposited.ibanRef() == null;
  }

  public boolean isAwaited() {
    return lineId == null && !reversed;
  }

  BookedCash shownBy(@Nullable String line) {
    return new BookedCash(deposited, position, line, reversed);
  }

  BookedCash asReversed() {
    return new BookedCash(deposited, position, lineId, true);
  }
}
