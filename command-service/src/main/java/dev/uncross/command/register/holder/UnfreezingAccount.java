package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCommand.UnfreezeAccount;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import org.springframework.stereotype.Component;

/** Ends a freeze. Payments that it held go into the next file. */
@Component
public class UnfreezingAccount implements UseCase<UnfreezingAccount.Request, AccountStanding> {
  private final Accounts accounts;

  UnfreezingAccount(Accounts accounts) {
    this.accounts = accounts;
  }

  public record Request(String marketId, String accountId) {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    return AccountStanding.of(
        accounts.send(
            transaction,
            new UnfreezeAccount(request.marketId(), request.accountId(), transaction.now())));
  }
}
