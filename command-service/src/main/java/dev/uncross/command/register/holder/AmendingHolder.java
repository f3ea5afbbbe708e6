package dev.uncross.command.register.holder;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Changes some of a holder's details, and keeps the others. */
@Component
public class AmendingHolder implements UseCase<AmendingHolder.Request, AccountStanding> {
  private final Accounts accounts;
  private final ChangingHolder changingHolder;
  private final PersonalData personalData;

  AmendingHolder(Accounts accounts, ChangingHolder changingHolder, PersonalData personalData) {
    this.accounts = accounts;
    this.changingHolder = changingHolder;
    this.personalData = personalData;
  }

  public record Request(String marketId, String accountId, HolderAmendment amendment)
      implements Personal.OfAccount {}

  /** What is left out, or null, stays as it is. */
  public record HolderAmendment(
      @Nullable String name, @Nullable AddressAmendment address, @Nullable Language language) {
    public HolderAmendment {
      Check.that(
          name != null || address != null || language != null,
          "Give at least one of name, address and language. To remove the address, use PUT.");
    }
  }

  /** A holder who has no address yet needs all of it. */
  public record AddressAmendment(
      @Nullable String street,
      @Nullable String postalCode,
      @Nullable String city,
      @Nullable String country) {
    Address over(@Nullable Address old) {
      return new Address(
          part("street", street, old, Address::street),
          part("postalCode", postalCode, old, Address::postalCode),
          part("city", city, old, Address::city),
          part("country", country, old, Address::country));
    }

    private static String part(
        String name,
        @Nullable String given,
        @Nullable Address old,
        Function<Address, String> kept) {
      return Optional.ofNullable(given)
          .or(() -> Optional.ofNullable(old).map(kept))
          .orElseThrow(
              () ->
                  Refusal.invalid(
                      "address." + name + " is needed, since the holder has no address yet."));
    }
  }

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    Holder old =
        personalData
            .holder(
                accounts
                    .locate(transaction, request.marketId(), request.accountId())
                    .account()
                    .holderRef())
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.ACCOUNT_CLOSED,
                        "The holder's details have been erased, so there is nothing to keep.",
                        "1.8"));
    HolderAmendment wanted = request.amendment();
    var holder =
        new ChangingHolder.NewHolder(
            requireNonNullElse(wanted.name(), old.name()),
            wanted.address() == null ? old.address() : wanted.address().over(old.address()),
            requireNonNullElse(wanted.language(), old.language()));
    return changingHolder.decide(
        transaction,
        caller,
        new ChangingHolder.Request(request.marketId(), request.accountId(), holder));
  }
}
