package dev.uncross.plumbing.snapshot;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.money.Money;
import org.jspecify.annotations.Nullable;

/**
 * All that the write side remembers of an account.
 *
 * @param orderPosition where in the journal its latest order was placed, which ranks it in time
 * @param fees all that it has been charged
 * @param ibanFromDeposit whether nobody gave its contra IBAN, so that only a deposit can have
 */
public record AccountSnapshot(
    AccountState state,
    OrderIds orderIds,
    long orderPosition,
    Money fees,
    boolean ibanFromDeposit,
    AccountAccess access) {
  public static AccountSnapshot fold(
      @Nullable AccountSnapshot before, AccountEvent event, long position) {
    if (before == null) {
      AccountState opened = AccountState.fold(null, event);
      return new AccountSnapshot(
          opened, OrderIds.NONE, 0, Money.ZERO, opened.ibanRef() == null, AccountAccess.NONE);
    }
    Money fees = event.fees();
    return new AccountSnapshot(
        AccountState.fold(before.state, event),
        event instanceof OrderPlaced placed
            ? before.orderIds.with(placed.orderId())
            : before.orderIds,
        event instanceof OrderPlaced ? position : before.orderPosition,
        fees.signum() == 0 ? before.fees : before.fees.plus(fees),
        before.ibanFromDeposit && !(event instanceof ContraIbanChanged),
        before.access.after(event));
  }
}
