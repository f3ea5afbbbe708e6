package dev.uncross.query.account.balance;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.OptionalEmails;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.OrderView;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account as its owner sees it. The holder's details are null once they have been erased.
 *
 * @param unconfirmedEmail one that the holder has given, and that does not count yet
 */
public record AccountView(
    String accountId,
    String memberId,
    @Nullable String name,
    @Nullable Address address,
    @Nullable Language language,
    @Nullable String email,
    @Nullable String unconfirmedEmail,
    @Nullable OptionalEmails optionalEmails,
    @Nullable String iban,
    String paymentReference,
    @JsonUnwrapped Balances position,
    @Nullable OrderView openOrder,
    @Nullable Instant closedAt,
    @Nullable Instant frozenAt) {

  public static AccountView of(
      String accountId,
      String memberId,
      Optional<Holder> holder,
      @Nullable String iban,
      String paymentReference,
      Balances position,
      @Nullable OrderView openOrder,
      @Nullable Instant closedAt,
      @Nullable Instant frozenAt) {
    return new AccountView(
        accountId,
        memberId,
        holder.map(Holder::name).orElse(null),
        holder.map(Holder::address).orElse(null),
        holder.map(Holder::language).orElse(null),
        holder.map(Holder::emailAddress).orElse(null),
        holder.map(Holder::unconfirmed).map(given -> given.email().address()).orElse(null),
        holder.map(OptionalEmails::of).orElse(null),
        iban,
        paymentReference,
        position,
        openOrder,
        closedAt,
        frozenAt);
  }
}
