package dev.uncross.query.oversight.trail;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Json;
import dev.uncross.format.StoredEvent;
import dev.uncross.format.Times;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.RoundEvent;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Who did what. */
@Component
public class TrailQueries {
  private final JournalReader journal;
  private final PersonalData personalData;

  TrailQueries(JournalReader journal, PersonalData personalData) {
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

  public Listing<TrailEntry> events(@Nullable String stream, Paging paging) {
    String prefix = requireNonNullElse(stream, "");
    if (!prefix.matches("[A-Za-z0-9._/-]{0,300}")) {
      throw Refusal.invalid("stream must be the beginning of a stream's name, such as account/.");
    }
    return page(
        journal.scan(paging.after(), journal.head(), Selection.EVERYTHING.inStreams(prefix)),
        event -> true,
        paging);
  }

  public Listing<TrailEntry> accountEvents(String marketId, String accountId, Paging paging) {
    return page(ofAccount(marketId, accountId), event -> true, paging);
  }

  public Listing<TrailEntry> orderEvents(
      String marketId, String accountId, String orderId, Paging paging) {
    List<StoredEvent> events =
        ofAccount(marketId, accountId).stream()
            .filter(
                event ->
                    Json.STORED
                        .readTree(event.payload())
                        .path("orderId")
                        .asString("")
                        .equals(orderId))
            .toList();
    if (events.isEmpty()) {
      throw Refusal.notFound("Order " + orderId);
    }
    return page(events, event -> true, paging);
  }

  public Listing<TrailEntry> roundEvents(String marketId, int number, Paging paging) {
    long closedAt = 0;
    long from = -1;
    long to = journal.head();
    for (StoredEvent stored : journal.stream(Streams.market(marketId))) {
      Event event = stored.decode();
      if (event instanceof BookClosed) {
        closedAt = stored.position();
      } else if (event instanceof RoundStarted started && started.round() == number) {
        from = closedAt - 1;
      } else if (event instanceof RoundSettled settled && settled.round() == number) {
        to = stored.position();
      }
    }
    if (from < 0) {
      throw Refusal.notFound("Round " + number + " of market " + marketId);
    }
    Selection selection = Selection.of(BookClosed.class, RoundEvent.class, OrderEvent.class);
    return page(
        journal.scan(Math.max(from, paging.after()), to, selection),
        event -> marketId.equals(Streams.marketOf(event.stream())),
        paging);
  }

  private List<StoredEvent> ofAccount(String marketId, String accountId) {
    Map<String, Long> streams = new HashMap<>(Map.of(Streams.account(marketId, accountId), -1L));
    journal
        .streamsUnder(Streams.refusals(marketId, accountId))
        .forEach(stream -> streams.put(stream, -1L));
    List<StoredEvent> events = journal.tails(streams);
    if (events.isEmpty()) {
      throw Refusal.notFound("Account " + accountId + " in market " + marketId);
    }
    return events;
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
