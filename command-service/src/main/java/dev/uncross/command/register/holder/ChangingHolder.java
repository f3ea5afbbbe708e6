package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.event.Streams;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Replaces a holder's name, address and language. Issued invoices keep the old ones. */
@Component
public class ChangingHolder implements UseCase<ChangingHolder.Request, AccountStanding> {

  private final Accounts accounts;
  private final PersonalData personalData;

  private final AccountCache cache;

  ChangingHolder(Accounts accounts, AccountCache cache, PersonalData personalData) {
    this.cache = cache;
    this.personalData = personalData;
    this.accounts = accounts;
  }

  public record Request(String marketId, String accountId, NewHolder holder)
      implements Personal.OfAccount {}

  public record NewHolder(String name, @Nullable Address address, @Nullable Language language) {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {

    NewHolder typed = request.holder();
    Holder holder = HolderDetails.checked(typed.name(), typed.address(), typed.language());
    return change(transaction, request.marketId(), request.accountId(), old -> old.knownAs(holder));
  }

  /** Stores new details, which are made from the present ones. */
  public AccountStanding change(
      Transaction transaction, String marketId, String accountId, UnaryOperator<Holder> change) {
    String stream = Streams.account(marketId, accountId);
    Holder old = current(transaction, marketId, accountId);
    Holder holder = change.apply(old);
    if (cache.invitation(transaction, stream).isPresent()) {
      // A stranger may have been sent its code.
      if (old.email() != null && !Objects.equals(old.emailAddress(), holder.emailAddress())) {
        transaction.send(new AccountCommand.Unlink(marketId, accountId, transaction.now()));
        Warnings.add(
            transaction,
            "The invitation may have gone to the old e-mail address, so it no longer works. Invite the holder again.");
      } else if (old.address() != null && !old.address().equals(holder.address())) {
        Warnings.add(
            transaction,
            "The invitation still works. If it was posted to the old address, end it and invite the holder again.");
      }
    }
    String ref = Vault.of(transaction).keep(stream, Vault.Kind.HOLDER, holder.toJson());
    return AccountStanding.of(
        accounts.send(
            transaction,
            new AccountCommand.Post(
                new HolderChanged(marketId, accountId, ref, transaction.now()))));
  }

  /**
   * For a change that the holder asks for. The freeze may be there because somebody else has their
   * sign-in.
   */
  public void requireNotFrozen(Transaction transaction, String marketId, String accountId) {
    if (accounts.locate(transaction, marketId, accountId).account().frozenAt() != null) {
      throw new Refusal(
          Code.ACCOUNT_FROZEN,
          "While the account is frozen, only your broker or the operator can change where its messages go.");
    }
  }

  public Holder current(Transaction transaction, String marketId, String accountId) {
    return personalData
        .holder(accounts.locate(transaction, marketId, accountId).account().holderRef())
        .orElseThrow(
            () ->
                new Refusal(
                    Code.ACCOUNT_CLOSED,
                    "The account is closed, and its holder's details have been erased.",
                    "1.8"));
  }
}
