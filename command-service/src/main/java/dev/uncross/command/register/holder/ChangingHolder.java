package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Replaces a holder's name, address and language. Issued invoices keep the old ones. */
@Component
public class ChangingHolder implements UseCase<ChangingHolder.Request, AccountStanding> {

  private final Accounts accounts;

  ChangingHolder(Accounts accounts) {
    this.accounts = accounts;
  }

  public record Request(String marketId, String accountId, NewHolder holder)
      implements Personal.OfAccount {}

  public record NewHolder(String name, @Nullable Address address, @Nullable Language language) {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {

    NewHolder typed = request.holder();
    Holder holder = HolderDetails.checked(typed.name(), typed.address(), typed.language());
    String ref = Vault.of(transaction).keep(request.stream(), Vault.Kind.HOLDER, holder.toJson());
    return AccountStanding.of(
        accounts.send(
            transaction,
            new AccountCommand.Post(
                new HolderChanged(
                    request.marketId(), request.accountId(), ref, transaction.now()))));
  }
}
