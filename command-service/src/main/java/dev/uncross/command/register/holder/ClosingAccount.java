package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCommand.CloseAccount;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.dividend.Entitlements;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountState;
import org.springframework.stereotype.Component;

/**
 * Closes an account that holds, owes and is owed nothing. Only the operator can close a frozen one,
 * which stays frozen.
 */
@Component
public class ClosingAccount implements UseCase<ClosingAccount.Request, AccountStanding> {

  private final Accounts accounts;
  private final Entitlements entitlements;
  private final Payments payments;

  ClosingAccount(Accounts accounts, Entitlements entitlements, Payments payments) {
    this.payments = payments;
    this.accounts = accounts;
    this.entitlements = entitlements;
  }

  public record Request(String marketId, String accountId) {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    AccountState account =
        accounts.locate(transaction, request.marketId(), request.accountId()).account();
    boolean byOperator = caller.role() == Role.OPERATOR;
    if (byOperator
        && account.frozenAt() != null
        && !payments.waitingOf(transaction, account).isEmpty()) {
      throw new Refusal(
          Code.ACCOUNT_NOT_EMPTY,
          "The freeze holds a payment of this account. Cancel that, and transfer its money, before you close it.");
    }
    if (entitlements.isOwedTo(transaction, request.marketId(), request.accountId())) {
      throw new Refusal(
          Code.ACCOUNT_NOT_EMPTY,
          "The account is entitled to a dividend that has not been paid yet.");
    }
    return AccountStanding.of(
        accounts.send(
            transaction,
            new CloseAccount(
                request.marketId(), request.accountId(), byOperator, transaction.now())));
  }
}
