package dev.uncross.query.account.balance;

import dev.uncross.shared.account.AccountEvent;

/** The columns that name an account, in any table. */
record AccountKey(String marketId, String accountId) {
  static AccountKey of(AccountEvent event) {
    return new AccountKey(event.marketId(), event.accountId());
  }
}
