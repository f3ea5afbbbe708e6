package dev.uncross.command.account.state;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.WriteAccess;
import dev.uncross.command.market.member.MemberState;
import dev.uncross.command.market.member.Members;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.event.Event;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * A member writes only to the accounts that are with it, and nothing once it is terminated (rule
 * 1.7).
 */
@Component
class MemberAccess implements WriteAccess {
  private final Members members;
  private final AccountCache accounts;

  MemberAccess(Members members, AccountCache accounts) {
    this.members = members;
    this.accounts = accounts;
  }

  @Override
  public void requireMayWrite(
      Transaction transaction, Caller caller, @Nullable AccountKey account) {
    String memberId = caller.memberId();
    if (memberId != null) {
      members.find(transaction, memberId).ifPresent(MemberState::requireNotTerminated);
      if (account != null) {
        // Even a refusal tells something of an account.
        requireWith(transaction, caller, account.marketId(), account.accountId());
      }
    }
  }

  @Override
  public void requireOwn(Transaction transaction, Caller caller) {
    if (caller.role() == Role.MEMBER) {
      for (Event event : transaction.staged()) {
        if (event instanceof AccountEvent change) {
          requireWith(transaction, caller, change.marketId(), change.accountId());
        }
      }
    }
  }

  private void requireWith(
      Transaction transaction, Caller caller, String marketId, String accountId) {
    caller.checkMember(accounts.in(transaction, marketId, accountId).memberId());
  }
}
