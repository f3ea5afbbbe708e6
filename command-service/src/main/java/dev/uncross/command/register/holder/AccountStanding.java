package dev.uncross.command.register.holder;

import dev.uncross.shared.account.AccountState;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Whose an account is, whether it is open or frozen, and whether its holder is still known. */
public record AccountStanding(
    String accountId,
    @Nullable Instant closedAt,
    boolean erased,
    String memberId,
    @Nullable Instant frozenAt) {
  static AccountStanding of(AccountState account) {
    return new AccountStanding(
        account.accountId(),
        account.closedAt(),
        account.erased(),
        account.memberId(),
        account.frozenAt());
  }
}
