package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCommand.CloseAccount;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.dividend.Dividends;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import org.springframework.stereotype.Component;

/** Closes an account that holds, owes and is owed nothing. */
@Component
public class ClosingAccount implements UseCase<ClosingAccount.Request, AccountStanding> {

  private final Accounts accounts;
  private final Dividends dividends;

  ClosingAccount(Accounts accounts, Dividends dividends) {
    this.accounts = accounts;
    this.dividends = dividends;
  }

  public record Request(String marketId, String accountId) {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    accounts.locate(transaction, request.marketId(), request.accountId());
    if (dividends.isOwedTo(transaction, request.marketId(), request.accountId())) {
      throw new Refusal(
          Code.ACCOUNT_NOT_EMPTY,
          "The account is entitled to a dividend that has not been paid yet.");
    }
    return AccountStanding.of(
        accounts.send(
            transaction,
            new CloseAccount(request.marketId(), request.accountId(), transaction.now())));
  }
}
