package dev.uncross.command.register.holder;

import dev.uncross.shared.account.AccountState;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Whether an account is still open, and its holder still known. */
public record AccountStanding(String accountId, @Nullable Instant closedAt, boolean erased) {
  static AccountStanding of(AccountState account) {
    return new AccountStanding(account.accountId(), account.closedAt(), account.erased());
  }
}
