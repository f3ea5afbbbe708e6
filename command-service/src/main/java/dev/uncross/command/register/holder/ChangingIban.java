package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCommand.ChangeContraIban;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.event.Streams;
import org.springframework.stereotype.Component;

/** Changes an account's contra IBAN (rule 2.2(2)). */
@Component
public class ChangingIban implements UseCase<ChangingIban.Request, AccountStanding> {

  private final Accounts accounts;

  ChangingIban(Accounts accounts) {
    this.accounts = accounts;
  }

  public record Request(String marketId, String accountId, NewIban change) {}

  public record NewIban(String iban, String reason) {
    public NewIban {
      iban = Identifiers.iban("iban", iban);
      Check.text("reason", reason);
    }
  }

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    String stream = Streams.account(request.marketId(), request.accountId());
    Vault vault = Vault.of(transaction);
    var change =
        new ChangeContraIban(
            request.marketId(),
            request.accountId(),
            vault.keep(stream, Vault.Kind.IBAN, request.change().iban()),
            vault.keep(stream, Vault.Kind.NOTE, request.change().reason()),
            transaction.now());
    return AccountStanding.of(accounts.send(transaction, change));
  }
}
