package dev.uncross.command.register.invitation;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.Unlink;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Caller;
import org.springframework.stereotype.Component;

/** Ends an account's link and voids its invitation, also while a round holds other writes up. */
@Component
public class Unlinking implements UseCase<AccountOwners.AccountKey, AccountOwners.AccountKey> {
  private final Markets markets;
  private final AccountCache accounts;

  Unlinking(Markets markets, AccountCache accounts) {
    this.markets = markets;
    this.accounts = accounts;
  }

  @Override
  public AccountOwners.AccountKey decide(
      Transaction transaction, Caller caller, AccountOwners.AccountKey account) {
    markets.atOnce(transaction, account.marketId());
    accounts.in(transaction, account.marketId(), account.accountId());
    transaction.send(new Unlink(account.marketId(), account.accountId(), transaction.now()));
    return account;
  }
}
