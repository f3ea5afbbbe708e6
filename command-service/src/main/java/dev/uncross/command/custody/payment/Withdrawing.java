package dev.uncross.command.custody.payment;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.AccountCommand.Withdraw;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.money.Money;
import org.springframework.stereotype.Component;

/** Sends free cash on its way to the contra IBAN. */
@Component
public class Withdrawing
    implements UseCase.Approved<Withdrawing.Request, Withdrawing.BookedWithdrawal> {

  private final Accounts accounts;

  Withdrawing(Accounts accounts) {
    this.accounts = accounts;
  }

  public record Request(String marketId, String accountId, NewWithdrawal withdrawal) {}

  public record NewWithdrawal(Money amount) {
    public NewWithdrawal {
      Check.amount("amount", amount);
    }
  }

  public record BookedWithdrawal(
      String paymentId, Money amount, @JsonUnwrapped Balances position) {}

  @Override
  public BookedWithdrawal decide(Transaction transaction, Caller caller, Request request) {
    var withdraw =
        new Withdraw(
            request.marketId(),
            request.accountId(),
            Ids.compact(),
            request.withdrawal().amount(),
            transaction.now());
    return new BookedWithdrawal(
        withdraw.paymentId(), withdraw.amount(), Balances.of(accounts.send(transaction, withdraw)));
  }
}
