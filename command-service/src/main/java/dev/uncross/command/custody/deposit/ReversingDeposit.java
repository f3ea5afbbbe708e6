package dev.uncross.command.custody.deposit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.bank.DepositStatus;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.money.Money;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Takes any deposit back. Its bank line, if it had one, goes to suspense. */
@Component
public class ReversingDeposit
    implements UseCase.Approved<ReversingDeposit.Request, ReversingDeposit.ReversedDeposit> {

  private final Accounts accounts;
  private final Custody custody;
  private final Deposits deposits;

  ReversingDeposit(Accounts accounts, Custody custody, Deposits deposits) {
    this.accounts = accounts;
    this.custody = custody;
    this.deposits = deposits;
  }

  public record Request(String marketId, String accountId, String depositId, String reason)
      implements Personal.OfAccount {}

  public record ReversedDeposit(
      String depositId,
      Money amount,
      DepositStatus status,
      @Nullable String lineId,
      @JsonUnwrapped Balances balances) {}

  @Override
  public ReversedDeposit decide(Transaction transaction, Caller caller, Request request) {
    accounts.locate(transaction, request.marketId(), request.accountId());
    BookedCash deposit =
        custody
            .in(transaction, request.marketId())
            .deposit(request.depositId())
            .filter(found -> found.accountId().equals(request.accountId()))
            .orElseThrow(
                () ->
                    Refusal.notFound(
                        "Deposit " + request.depositId() + " of account " + request.accountId()));
    AccountState account =
        deposits.reverse(
            transaction,
            deposit,
            Vault.of(transaction).keep(request.stream(), Vault.Kind.NOTE, request.reason()));
    return new ReversedDeposit(
        deposit.depositId(),
        deposit.amount(),
        DepositStatus.REVERSED,
        deposit.lineId(),
        Balances.of(account));
  }
}
