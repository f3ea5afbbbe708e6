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
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.NewcomerState;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.springframework.stereotype.Component;

/**
 * Requests for an account are few beside a market's other events, so each node folds them from
 * their stream.
 */
@Component
public class NewcomerQueries {
  private final MarketQueries markets;
  private final JournalReader journal;
  private final PersonalData personalData;
  private final Clock clock;
  private final Map<String, Folded> byMarket = new ConcurrentHashMap<>();

  /** With the position of each request. */
  private record Folded(NewcomerState state, long sequence, PMap<String, Long> positions) {
    static final Folded NOTHING = new Folded(NewcomerState.NONE, -1, HashTreePMap.empty());

    Folded after(StoredEvent stored) {
      var event = (NewcomerEvent) stored.decode();
      return new Folded(
          state.after(event),
          stored.sequence(),
          event instanceof NewcomerEvent.AccountRequested request
              ? positions.plus(request.requestId(), stored.position())
              : positions);
    }
  }

  NewcomerQueries(
      MarketQueries markets, JournalReader journal, PersonalData personalData, Clock clock) {
    this.markets = markets;
    this.journal = journal;
    this.personalData = personalData;
    this.clock = clock;
  }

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
    return folded(marketId).state();
  }

  /** The oldest first. A member gets them only if it is the one that takes the newcomers. */
  public Listing<AccountRequest> requests(Caller caller, String marketId, Paging paging) {
    Folded folded = folded(marketId);
    NewcomerState state = folded.state();
    Stream<String> waiting =
        caller.role() == Role.MEMBER && !Objects.equals(caller.memberId(), state.memberId())
            ? Stream.empty()
            : waitingIn(state);
    return paging.of(
        waiting.flatMap(
            id ->
                viewOf(requireNonNull(state.waiting().get(id)))
                    .map(
                        view ->
                            new Paging.Keyed<>(requireNonNull(folded.positions().get(id)), view))
                    .stream()));
  }

  /** The ids of those that can still be decided. */
  public Stream<String> waitingIn(NewcomerState state) {
    return state.waiting().values().stream()
        .filter(request -> clock.instant().isBefore(request.lapsesAt()))
        .map(NewcomerEvent.AccountRequested::requestId);
  }

  private Folded folded(String marketId) {
    markets.state(marketId);
    Folded folded = byMarket.getOrDefault(marketId, Folded.NOTHING);
    for (StoredEvent stored :
        journal.tails(Map.of(Streams.newcomers(marketId), folded.sequence()))) {
      folded = folded.after(stored);
    }
    byMarket.put(marketId, folded);
    return folded;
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
                                request.lapsesAt())));
  }
}
