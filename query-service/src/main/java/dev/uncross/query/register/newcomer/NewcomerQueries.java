package dev.uncross.query.register.newcomer;

import static java.util.Objects.requireNonNull;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.NewcomerState;
import dev.uncross.shared.newcomer.RequestStatus;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Requests for an account are few beside a market's other events, so they are folded from their
 * stream each time.
 */
@Component
public record NewcomerQueries(
    MarketQueries markets, JournalReader journal, PersonalData personalData, Clock clock) {
  /** One that waits. Nothing in it has been checked, nor has its e-mail address been confirmed. */
  public record AccountRequest(
      String requestId,
      String name,
      Address address,
      String iban,
      String email,
      Language language,
      Instant requestedAt,
      Instant lapsesAt) {}

  public NewcomerState state(String marketId) {
    markets.state(marketId);
    NewcomerState state = NewcomerState.NONE;
    for (StoredEvent stored : journal.stream(Streams.newcomers(marketId))) {
      state = state.after((NewcomerEvent) stored.decode());
    }
    return state;
  }

  /** The oldest first. A member gets them only if it is the one that takes the newcomers. */
  public Listing<AccountRequest> requests(Caller caller, String marketId, Paging paging) {
    NewcomerState state = state(marketId);
    Set<String> waiting =
        caller.role() == Role.MEMBER && !Objects.equals(caller.memberId(), state.memberId())
            ? Set.of()
            : Set.copyOf(waitingIn(state).toList());
    return paging.of(
        journal.stream(Streams.newcomers(marketId)).stream()
            .flatMap(
                stored ->
                    stored.decode() instanceof NewcomerEvent.AccountRequested request
                            && waiting.contains(request.requestId())
                        ? viewOf(request)
                            .map(view -> new Paging.Keyed<>(stored.position(), view))
                            .stream()
                        : Stream.empty()));
  }

  /** The ids of those that can still be decided. */
  public Stream<String> waitingIn(NewcomerState state) {
    return state.waiting().values().stream()
        .filter(
            request -> clock.instant().isBefore(NewcomerEvent.AccountRequested.lapseOf(request)))
        .map(NewcomerEvent.AccountRequested::requestId);
  }

  /**
   * What has become of a person's last request; empty if they have made none, or nothing says any
   * more that it was theirs.
   */
  public Optional<RequestStatus> statusOf(String marketId, String subject) {
    String requestId = null;
    RequestStatus status = null;
    for (StoredEvent stored : journal.stream(Streams.newcomers(marketId))) {
      Event event = stored.decode();
      if (event instanceof NewcomerEvent.AccountRequested request
          && request.subject().equals(subject)) {
        requestId = request.requestId();
        status = RequestStatus.PENDING;
      } else if (event instanceof NewcomerEvent.AccountRequestDecided decided
          && decided.requestId().equals(requestId)) {
        status = decided.status();
      }
    }
    return Optional.ofNullable(status);
  }

  /** Empty if it has just been decided. */
  private Optional<AccountRequest> viewOf(NewcomerEvent.AccountRequested request) {
    return personalData
        .holder(request.holderRef())
        .flatMap(
            holder ->
                personalData
                    .find(request.ibanRef())
                    .map(
                        iban ->
                            new AccountRequest(
                                request.requestId(),
                                holder.name(),
                                requireNonNull(holder.address()),
                                iban,
                                requireNonNull(holder.emailAddress()),
                                holder.language(),
                                request.at(),
                                NewcomerEvent.AccountRequested.lapseOf(request))));
  }
}
