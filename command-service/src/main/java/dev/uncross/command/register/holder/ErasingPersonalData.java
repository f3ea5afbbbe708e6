package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCommand.ErasePersonalData;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.suspense.Forgetting;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Retention;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import org.springframework.stereotype.Component;

/** Erases a closed account's personal data, once the retention period is over (rule 1.8). */
@Component
public class ErasingPersonalData implements UseCase<ErasingPersonalData.Request, AccountStanding> {

  private final Accounts accounts;
  private final Custody custody;
  private final Forgetting forgetting;
  private final Retention retention;

  ErasingPersonalData(
      Accounts accounts, Custody custody, Forgetting forgetting, Retention retention) {
    this.accounts = accounts;
    this.custody = custody;
    this.forgetting = forgetting;
    this.retention = retention;
  }

  public record Request(String marketId, String accountId) {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    String accountId = request.accountId();
    AccountState erased =
        accounts.send(
            transaction,
            new ErasePersonalData(marketId, accountId, retention.period(), transaction.now()));
    if (custody
        .in(transaction, marketId)
        .payments()
        .anyMatch(
            payment -> accountId.equals(payment.accountId()) && payment.status().isUnderWay())) {
      throw new Refusal(
          Code.ACCOUNT_NOT_EMPTY, "A payment to the holder is not on a bank statement yet.");
    }
    Vault.of(transaction).erase(Streams.account(marketId, accountId));
    forgetting.forget(transaction, marketId);
    return AccountStanding.of(erased);
  }
}
