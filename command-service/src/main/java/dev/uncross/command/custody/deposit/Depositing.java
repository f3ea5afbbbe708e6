package dev.uncross.command.custody.deposit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.AccountCommand.Deposit;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.money.Money;
import org.springframework.stereotype.Component;

/** Books a deposit ahead of its bank statement. */
@Component
public class Depositing implements UseCase.Approved<Depositing.Request, Depositing.BookedDeposit> {

  private final Accounts accounts;

  Depositing(Accounts accounts) {
    this.accounts = accounts;
  }

  public record Request(String marketId, String accountId, NewDeposit deposit)
      implements Personal.OfAccount {}

  public record NewDeposit(Money amount, String iban) {
    public NewDeposit {
      Check.amount("amount", amount);
      iban = Identifiers.iban("iban", iban);
    }
  }

  public record BookedDeposit(String depositId, Money amount, @JsonUnwrapped Balances position) {}

  @Override
  public BookedDeposit decide(Transaction transaction, Caller caller, Request request) {
    AccountState before =
        accounts.locate(transaction, request.marketId(), request.accountId()).account();
    var deposit =
        new Deposit(
            request.marketId(),
            request.accountId(),
            Ids.compact(),
            request.deposit().amount(),
            accounts.refFor(transaction, before, request.deposit().iban()),
            null,
            transaction.now());
    return new BookedDeposit(
        deposit.depositId(), deposit.amount(), Balances.of(accounts.send(transaction, deposit)));
  }
}
