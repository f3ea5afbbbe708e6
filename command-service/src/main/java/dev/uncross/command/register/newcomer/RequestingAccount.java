package dev.uncross.command.register.newcomer;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.EmailAddresses;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.NewcomerState;
import dev.uncross.shared.newcomer.RequestStatus;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Takes a person's request for an account. Its answer says nothing of who holds already. */
@Component
public class RequestingAccount
    implements UseCase<RequestingAccount.Request, RequestingAccount.RequestedAccount> {
  private final Markets markets;
  private final Members members;
  private final Newcomers newcomers;

  RequestingAccount(Markets markets, Members members, Newcomers newcomers) {
    this.markets = markets;
    this.members = members;
    this.newcomers = newcomers;
  }

  public record Request(String marketId, String requestId, NewAccountRequest details)
      implements Personal {
    @Override
    public String owner(Instant now) {
      return Newcomers.ownerOf(marketId, requestId);
    }
  }

  public record NewAccountRequest(
      String name,
      Address address,
      String iban,
      String email,
      @Nullable Language language,
      boolean acceptsRules) {
    public NewAccountRequest {
      iban = Identifiers.iban("iban", iban);
      Check.that(!email.isBlank(), "email must not be blank.");
      Check.that(
          acceptsRules,
          "acceptsRules must be true: an account is only for those who accept the market's rules.");
    }
  }

  public record RequestedAccount(String requestId, RequestStatus status, Instant lapsesAt) {}

  @Override
  public RequestedAccount decide(Transaction transaction, Caller caller, Request request) {
    String marketId = markets.current(transaction, request.marketId()).marketId();
    NewcomerState state = newcomers.in(transaction, marketId);
    if (state.memberId() == null || members.in(transaction, state.memberId()).terminated()) {
      throw new Refusal(Code.WRONG_PHASE, "This market takes no requests for an account.");
    } else if (state.requestOf(caller.subject()).isPresent()) {
      throw new Refusal(Code.ALREADY_EXISTS, "Your earlier request has not been decided yet.");
    }
    NewAccountRequest typed = request.details();
    Holder holder =
        HolderDetails.checked(typed.name(), typed.address(), typed.language())
            .reachedAt(EmailAddresses.optional(typed.email()));
    String owner = request.owner(transaction.now());
    Vault vault = Vault.of(transaction);
    // As notes, so that no payment is matched to somebody who has no account.
    var requested =
        new NewcomerEvent.AccountRequested(
            marketId,
            request.requestId(),
            caller.subject(),
            vault.keep(owner, Vault.Kind.NOTE, holder.toJson()),
            vault.keep(owner, Vault.Kind.NOTE, typed.iban()),
            transaction.now());
    transaction.record(requested);
    return new RequestedAccount(request.requestId(), RequestStatus.PENDING, requested.lapsesAt());
  }
}
