package dev.uncross.command.account;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountState;
import org.jspecify.annotations.Nullable;

/**
 * All that the write side remembers of an account.
 *
 * @param orderPosition where in the journal its latest order was placed, which ranks it in time
 */
record AccountSnapshot(AccountState state, OrderIds orderIds, long orderPosition) {
  static AccountSnapshot fold(@Nullable AccountSnapshot before, AccountEvent event, long position) {
    if (before == null) {
      return new AccountSnapshot(AccountState.fold(null, event), OrderIds.NONE, 0);
    }
    AccountState state = AccountState.fold(before.state, event);
    return event instanceof OrderPlaced placed
        ? new AccountSnapshot(state, before.orderIds.with(placed.orderId()), position)
        : new AccountSnapshot(state, before.orderIds, before.orderPosition);
  }
}
