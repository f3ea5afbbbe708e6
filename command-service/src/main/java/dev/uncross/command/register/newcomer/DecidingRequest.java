package dev.uncross.command.register.newcomer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.NewcomerState;
import dev.uncross.shared.newcomer.RequestStatus;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Accepts a request for an account, which opens and links it, or refuses it. Either erases the
 * request.
 */
@Component
public class DecidingRequest
    implements UseCase<DecidingRequest.Request, DecidingRequest.DecidedRequest> {
  private final Markets markets;
  private final Newcomers newcomers;
  private final Accounts accounts;
  private final AccountCache accountCache;
  private final PersonalData personalData;

  DecidingRequest(
      Markets markets,
      Newcomers newcomers,
      Accounts accounts,
      AccountCache accountCache,
      PersonalData personalData) {
    this.markets = markets;
    this.newcomers = newcomers;
    this.accounts = accounts;
    this.accountCache = accountCache;
    this.personalData = personalData;
  }

  /** Without an acceptance it is a refusal. */
  public record Request(String marketId, String requestId, @Nullable Acceptance acceptance) {}

  /** Without an id, the account gets a made-up one. */
  public record Acceptance(@Nullable String accountId) {
    public Acceptance {
      if (accountId != null) {
        Ids.check("accountId", accountId);
      }
    }
  }

  public record DecidedRequest(
      String requestId, RequestStatus status, @Nullable String accountId) {}

  @Override
  public DecidedRequest decide(Transaction transaction, Caller caller, Request request) {
    String marketId = markets.current(transaction, request.marketId()).marketId();
    NewcomerState state = newcomers.in(transaction, marketId);

    NewcomerEvent.AccountRequested asked = state.waiting().get(request.requestId());
    if (asked == null
        || (caller.role() == Role.MEMBER && !Objects.equals(caller.memberId(), state.memberId()))
        || !transaction.now().isBefore(asked.lapsesAt())) {
      throw Refusal.notFound("A request " + request.requestId() + " that waits");
    } else if (request.acceptance() == null) {
      forget(transaction, asked, RequestStatus.REFUSED);
      return new DecidedRequest(asked.requestId(), RequestStatus.REFUSED, null);
    } else if (state.memberId() == null) {
      throw new Refusal(Code.WRONG_PHASE, "Say first which member takes the newcomers.");
    }
    String accountId =
        requireNonNullElseGet(
            request.acceptance().accountId(), () -> "n-" + asked.requestId().substring(0, 8));
    warnOfTwins(transaction, caller, asked);
    open(transaction, asked, accountId, state.memberId());
    return new DecidedRequest(asked.requestId(), RequestStatus.ACCEPTED, accountId);
  }

  /**
   * Also erases the e-mail address that its person signs in with, unless that has another use here.
   */
  void forget(Transaction transaction, NewcomerEvent.AccountRequested asked, RequestStatus status) {
    close(transaction, asked, status, null);
    if (!accountCache.links().containsValue(asked.subject())
        && newcomers
            .allWaiting()
            .noneMatch(other -> other.subject().equals(asked.subject()) && !other.equals(asked))) {
      Vault.of(transaction).eraseAliases(Set.of(asked.subject()));
    }
  }

  private void open(
      Transaction transaction,
      NewcomerEvent.AccountRequested asked,
      String accountId,
      String memberId) {
    String marketId = asked.marketId();
    Holder given = personalData.holder(asked.holderRef()).orElseThrow();
    String iban = personalData.find(asked.ibanRef()).orElseThrow();

    Holder holder = given.reachedAt(null);
    AccountState account =
        accounts.open(transaction, marketId, accountId, memberId, holder, iban, 0);
    // Nobody has shown yet that the e-mail address is theirs.
    String ref =
        Vault.of(transaction)
            .keep(
                account.stream(),
                Vault.Kind.HOLDER,
                holder
                    .awaiting(
                        new Email.Unconfirmed(requireNonNull(given.email()), transaction.now(), 1))
                    .toJson());
    transaction.send(
        new AccountCommand.Post(
            new AccountEvent.HolderChanged(marketId, accountId, ref, transaction.now())));
    close(transaction, asked, RequestStatus.ACCEPTED, accountId);
    transaction.send(
        new AccountCommand.Post(
            new AccountEvent.AccountLinked(
                marketId, accountId, asked.subject(), transaction.now())));
  }

  /** A member is not told which account, since it may be another member's. */
  private void warnOfTwins(
      Transaction transaction, Caller caller, NewcomerEvent.AccountRequested asked) {
    List<String> owners =
        personalData.keptIbans(List.of(personalData.find(asked.ibanRef()).orElseThrow())).stream()
            .map(PersonalData.KeptIban::owner)
            .toList();
    if (owners.contains(Streams.custody(asked.marketId()))) {
      Warnings.add(
          transaction,
          "This IBAN is or was the issuer's, whose payments could then be credited to this account.");
    }
    Stream.concat(
            owners.stream(),
            accountCache.links().entrySet().stream()
                .filter(link -> link.getValue().equals(asked.subject()))
                .map(Map.Entry::getKey))
        .filter(owner -> owner.startsWith(Streams.account(asked.marketId(), "")))
        .forEach(
            owner ->
                Warnings.add(
                    transaction,
                    (caller.role() == Role.OPERATOR
                            ? "Account " + Streams.idIn(owner)
                            : "An account")
                        + " has had this IBAN, or is this person's. They may hold already."));
  }

  private static void close(
      Transaction transaction,
      NewcomerEvent.AccountRequested asked,
      RequestStatus status,
      @Nullable String accountId) {
    transaction.record(
        new NewcomerEvent.AccountRequestDecided(
            asked.marketId(), asked.requestId(), status, accountId, transaction.now()));
    Vault.of(transaction).erase(Newcomers.ownerOf(asked.marketId(), asked.requestId()));
  }
}
