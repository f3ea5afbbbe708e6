package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.custody.Payment;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Sets an account's contra IBAN (rule 2.2(2)), and cancels its waiting payments to any other. */
@Component
public class ChangingIban implements UseCase.Approved<ChangingIban.Request, AccountStanding> {

  private final Accounts accounts;
  private final Payments payments;
  private final PersonalData personalData;

  ChangingIban(Accounts accounts, Payments payments, PersonalData personalData) {
    this.accounts = accounts;
    this.payments = payments;
    this.personalData = personalData;
  }

  public record Request(String marketId, String accountId, NewIban change)
      implements Personal.OfAccount {}

  public record NewIban(String iban, String reason) {
    public NewIban {
      iban = Identifiers.iban("iban", iban);
      Check.text("reason", reason);
    }
  }

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {

    Vault vault = Vault.of(transaction);
    var change =
        new ContraIbanChanged(
            request.marketId(),
            request.accountId(),
            vault.keep(request.stream(), Vault.Kind.IBAN, request.change().iban()),
            vault.keep(request.stream(), Vault.Kind.NOTE, request.change().reason()),
            transaction.now());
    String iban = request.change().iban();
    AccountState account = accounts.send(transaction, new AccountCommand.Post(change));
    for (Payment payment : payments.waitingOf(transaction, account)) {
      if (!personalData.find(payment.payout().ibanRef()).equals(Optional.of(iban))) {
        payments.undo(transaction, payment, Payments.Undoing.cancellation(change.reasonRef()));
      }
    }
    payments.unblock(transaction, request.marketId(), iban);
    return AccountStanding.of(account);
  }
}
