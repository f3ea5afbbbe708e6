package dev.uncross.query.oversight.trail;

import static java.util.Comparator.comparingLong;

import dev.uncross.format.Json;
import dev.uncross.format.StoredEvent;
import dev.uncross.format.Times;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundSpan;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.RoundEvent;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Who did what. */
@Component
public class TrailQueries {
  private final JournalReader journal;
  private final PersonalData personalData;
  private final JournalSearch search;

  private final AccountPast past;
  private final MarketQueries markets;
  private final ReadModels readModels;

  TrailQueries(
      JournalSearch search,
      JournalReader journal,
      PersonalData personalData,
      AccountPast past,
      MarketQueries markets,
      ReadModels readModels) {
    this.readModels = readModels;
    this.past = past;
    this.markets = markets;
    this.search = search;
    this.journal = journal;
    this.personalData = personalData;
  }

  /** An event as it is stored, with the free text that it refers to unless that has been erased. */
  public record TrailEntry(
      long position,
      Instant at,
      String type,
      String actor,
      String stream,
      JsonNode payload,
      @Nullable String note) {}

  /**
   * What an event must have; a null is anything. The stream is the beginning of a name, and the
   * others are exact.
   */
  public record Wanted(
      @Nullable String stream,
      @Nullable String actor,
      @Nullable String marketId,
      @Nullable String accountId) {
    public Wanted {
      stream = given(stream);
      actor = given(actor);
      marketId = given(marketId);
      accountId = given(accountId);
      if (stream != null && !stream.matches("[A-Za-z0-9._/-]{0,300}")) {
        throw Refusal.invalid("stream must be the beginning of a stream's name, such as account/.");
      }
      if (actor != null && !actor.matches("[!-~]{1,2500}")) {
        throw Refusal.invalid("actor must be as the journal has it, such as member:north:desk-1.");
      }
      if (marketId != null) {
        Ids.check("marketId", marketId);
      }
      if (accountId != null) {
        Ids.check("accountId", accountId);
      }
    }

    private static @Nullable String given(@Nullable String typed) {
      return typed == null || typed.isBlank() ? null : typed.strip();
    }
  }

  public Listing<TrailEntry> events(Wanted wanted, Paging paging) {
    return page(search.find(wanted, paging.after(), paging.size() + 1), event -> true, paging);
  }

  /**
   * What one subject at the issuer did as staff, for one of these members, or on an account that it
   * was ever linked to.
   */
  public Listing<TrailEntry> personEvents(String subject, List<String> memberIds, Paging paging) {
    Stream<Caller> holder =
        journal.changesOfOwnerAfter(0).stream()
            .map(StoredEvent::decode)
            .flatMap(
                event ->
                    event instanceof AccountLinked linked && linked.subject().equals(subject)
                        ? Stream.of(
                            new Caller(
                                Role.PARTICIPANT,
                                subject,
                                null,
                                linked.marketId(),
                                linked.accountId()))
                        : Stream.empty());
    Stream<Caller> member =
        memberIds.stream().map(memberId -> new Caller(Role.MEMBER, subject, memberId, null, null));
    Stream<Caller> others =
        Stream.of(Role.PERSON, Role.OPERATOR, Role.COMPLIANCE)
            .map(role -> new Caller(role, subject, null, null, null));
    return page(
        Stream.of(holder, member, others)
            .flatMap(callers -> callers)
            .map(Caller::actor)
            .distinct()
            .flatMap(
                actor ->
                    search
                        .find(
                            new Wanted(null, actor, null, null), paging.after(), paging.size() + 1)
                        .stream())
            .sorted(comparingLong(StoredEvent::position))
            .toList(),
        event -> true,
        paging);
  }

  public Listing<TrailEntry> accountEvents(String marketId, String accountId, Paging paging) {
    if (journal.first(Streams.account(marketId, accountId)).isEmpty()) {
      throw Refusal.notFound("Account " + accountId + " in market " + marketId);
    }
    return events(new Wanted(null, null, marketId, accountId), paging);
  }

  public Listing<TrailEntry> orderEvents(
      String marketId, String accountId, String orderId, Paging paging) {
    Stream<StoredEvent> own =
        past.ofOrder(marketId, accountId, orderId).stream()
            .filter(step -> step.event() instanceof OrderEvent)
            .map(step -> journal.at(step.position()));
    List<StoredEvent> events =
        Stream.concat(
                own,
                search
                    .refusals(marketId, accountId, orderId, paging.after(), paging.size() + 1)
                    .stream())
            .sorted(comparingLong(StoredEvent::position))
            .toList();
    if (events.isEmpty() && search.refusals(marketId, accountId, orderId, 0, 1).isEmpty()) {
      throw Refusal.notFound("Order " + orderId);
    }
    return page(events, event -> true, paging);
  }

  public Listing<TrailEntry> roundEvents(String marketId, int number, Paging paging) {
    // Read first: a round that then has no end yet had none at this position.
    long shown = readModels.position();
    RoundSpan round = markets.span(marketId, number);
    Selection selection = Selection.of(BookClosed.class, RoundEvent.class, OrderEvent.class);
    return page(
        journal.scan(
            Math.max(round.closed() - 1, paging.after()),
            round.settled() == Long.MAX_VALUE ? shown : round.settled(),
            selection),
        event -> marketId.equals(Streams.marketOf(event.stream())),
        paging);
  }

  private Listing<TrailEntry> page(
      Iterable<StoredEvent> events, Predicate<StoredEvent> wanted, Paging paging) {
    Listing<StoredEvent> page =
        paging.of(
            StreamSupport.stream(events.spliterator(), false)
                .filter(wanted)
                .map(event -> new Paging.Keyed<>(event.position(), event)));
    return new Listing<>(page.items().stream().map(this::entryOf).toList(), page.next());
  }

  private TrailEntry entryOf(StoredEvent event) {
    JsonNode payload = Json.STORED.readTree(event.payload());
    String noteRef =
        payload.path(payload.has("noteRef") ? "noteRef" : "reasonRef").stringValue(null);
    return new TrailEntry(
        event.position(),
        Times.parse(payload.path("at").asString()),
        event.type(),
        event.actor(),
        event.stream(),
        payload,
        personalData.find(noteRef).orElse(null));
  }
}
