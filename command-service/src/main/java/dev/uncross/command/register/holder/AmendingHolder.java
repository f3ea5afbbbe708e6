package dev.uncross.command.register.holder;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.EmailAddresses;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.OptionalEmails;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Changes some of a holder's details, and keeps the others. A holder can change all but the name,
 * and an e-mail address that they give counts only once they have confirmed it.
 */
@Component
public class AmendingHolder implements UseCase<AmendingHolder.Request, AccountStanding> {
  /** Each sends a mail to wherever the holder says. */
  private static final int MAX_ADDRESSES_A_DAY = 10;

  private final ChangingHolder changingHolder;

  AmendingHolder(ChangingHolder changingHolder) {
    this.changingHolder = changingHolder;
  }

  public record Request(String marketId, String accountId, HolderAmendment amendment)
      implements Personal.OfAccount {}

  /** What is left out, or null, stays as it is. An empty {@code email} removes the address. */
  public record HolderAmendment(
      @Nullable String name,
      @Nullable AddressAmendment address,
      @Nullable Language language,
      @Nullable String email,
      @Nullable OptionalEmails optionalEmails) {
    public HolderAmendment {
      Check.that(
          Stream.of(name, address, language, email, optionalEmails).anyMatch(Objects::nonNull),
          "Give at least one of name, address, language, email and optionalEmails. To remove the address, use PUT.");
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
    HolderAmendment wanted = request.amendment();
    boolean byHolder = caller.role() == Role.PARTICIPANT;
    if (byHolder && wanted.name() != null) {
      throw new Refusal(Code.FORBIDDEN, "Only your broker or the operator can change the name.");
    }
    if (byHolder && (wanted.address() != null || wanted.email() != null)) {
      changingHolder.requireNotFrozen(transaction, request.marketId(), request.accountId());
    }
    return changingHolder.change(
        transaction,
        request.marketId(),
        request.accountId(),
        old -> {
          Holder holder =
              old.knownAs(
                  HolderDetails.checked(
                      requireNonNullElse(wanted.name(), old.name()),
                      wanted.address() == null
                          ? old.address()
                          : wanted.address().over(old.address()),
                      requireNonNullElse(wanted.language(), old.language())));
          if (wanted.email() != null) {
            Email given = EmailAddresses.optional(wanted.email());
            holder =
                byHolder && given != null
                    ? holder.awaiting(unconfirmed(given, old, transaction.now()))
                    : holder.reachedAt(given);
          }
          return wanted.optionalEmails() == null ? holder : wanted.optionalEmails().applyTo(holder);
        });
  }

  private static Email.Unconfirmed unconfirmed(Email given, Holder holder, Instant now) {
    Email.Unconfirmed last = holder.unconfirmed();
    int attempt =
        last != null && last.givenAt().plus(Duration.ofDays(1)).isAfter(now)
            ? last.attempt() + 1
            : 1;
    if (attempt > MAX_ADDRESSES_A_DAY) {
      throw new Refusal(
          Code.TOO_MANY_REQUESTS,
          "You have given "
              + MAX_ADDRESSES_A_DAY
              + " e-mail addresses and confirmed none. Try again tomorrow.");
    }
    return new Email.Unconfirmed(given, now, attempt);
  }
}
