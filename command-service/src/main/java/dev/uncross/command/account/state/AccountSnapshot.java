package dev.uncross.command.account.state;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountState;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the write side remembers of an account.
 *
 * @param orderPosition where in the journal its latest order was placed, which ranks it in time
 * @param awaited the deposits that were booked through the API and are on no statement yet
 */
record AccountSnapshot(
    AccountState state, OrderIds orderIds, long orderPosition, List<CashDeposited> awaited) {
  static AccountSnapshot fold(@Nullable AccountSnapshot before, AccountEvent event, long position) {
    if (before == null) {
      return new AccountSnapshot(AccountState.fold(null, event), OrderIds.NONE, 0, List.of());
    }
    AccountState state = AccountState.fold(before.state, event);
    return event instanceof OrderPlaced placed
        ? new AccountSnapshot(
            state, before.orderIds.with(placed.orderId()), position, before.awaited)
        : new AccountSnapshot(
            state, before.orderIds, before.orderPosition, before.awaitedAfter(event));
  }

  private List<CashDeposited> awaitedAfter(AccountEvent event) {
    if (event instanceof CashDeposited deposit && deposit.lineId() == null) {
      return Stream.concat(awaited.stream(), Stream.of(deposit)).toList();
    } else if (event instanceof DepositConfirmed confirmed) {
      return awaited.stream()
          .filter(deposit -> !deposit.depositId().equals(confirmed.depositId()))
          .toList();
    }
    return awaited;
  }
}
