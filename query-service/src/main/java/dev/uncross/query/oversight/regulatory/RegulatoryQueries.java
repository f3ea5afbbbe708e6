package dev.uncross.query.oversight.regulatory;

import static java.util.stream.Collectors.toSet;

import dev.uncross.format.Json;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.OrderParties;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.query.machinery.read.Batches;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.venue.VenueEvent;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What a regulator is given, read from the journal. */
@Component
class RegulatoryQueries {
  private final JournalReader journal;
  private final MarketQueries markets;

  private final PersonalData personalData;

  RegulatoryQueries(JournalReader journal, MarketQueries markets, PersonalData personalData) {
    this.personalData = personalData;
    this.journal = journal;
    this.markets = markets;
  }

  record Trade(
      Instant at,
      @Nullable String isin,
      Price price,
      long quantity,
      String mic,
      String transactionId,
      @Nullable Instant cancelledAt) {
    Trade cancelled(Instant when) {
      return new Trade(at, isin, price, quantity, mic, transactionId, when);
    }
  }

  /** Rows under {@link OrderRecords#header}, fetched as the stream is used. */
  Stream<Object[]> orderRecords(
      String marketId, @Nullable Instant from, @Nullable Instant before, boolean phases) {
    markets.state(marketId);
    Predicate<Instant> wanted =
        at -> (from == null || !at.isBefore(from)) && (before == null || at.isBefore(before));
    var records = new OrderRecords(marketId, phases);
    return Batches.of(
            StreamSupport.stream(
                    journal.scan(0, journal.head(), OrderRecords.EVENTS).spliterator(), false)
                .flatMap(event -> records.accept(event, wanted).stream()))
        .flatMap(this::withParties);
  }

  private Stream<Object[]> withParties(List<Object[]> rows) {
    Map<String, OrderParties> kept = new HashMap<>();
    personalData
        .findAll(
            rows.stream()
                .flatMap(Arrays::stream)
                .filter(OrderRecords.Party.class::isInstance)
                .map(cell -> ((OrderRecords.Party) cell).ref())
                .collect(toSet()))
        .forEach((ref, json) -> kept.put(ref, Json.STORED.readValue(json, OrderParties.class)));
    return rows.stream()
        .map(
            row ->
                Arrays.stream(row)
                    .map(
                        cell ->
                            cell instanceof OrderRecords.Party party
                                ? party
                                    .field()
                                    .apply(kept.getOrDefault(party.ref(), OrderParties.NONE))
                                : cell)
                    .toArray());
  }

  /**
   * One a round: one for each execution would count every certificate twice, and show orders'
   * sizes.
   */
  List<Trade> trades(String marketId) {
    MarketState market = markets.state(marketId);
    Map<Integer, Trade> trades = new TreeMap<>();
    String mic = "";
    long marketPosition = 0;
    for (StoredEvent stored :
        journal.tails(Map.of(Streams.market(marketId), -1L, VenueEvent.DETAILS_STREAM, -1L))) {
      Event event = stored.decode();
      if (event instanceof VenueDetailsPublished published) {
        mic = published.details().mic();
      } else if (event instanceof MarketCreated) {
        marketPosition = stored.position();
      } else if (event instanceof RoundPriced priced && priced.pricing().price() != null) {
        trades.put(
            priced.round(),
            new Trade(
                priced.at(),
                market.isin(),
                priced.pricing().price(),
                priced.pricing().volume(),
                mic,
                RegulatoryFormats.transactionId(marketPosition, priced.round()),
                null));
      } else if (event instanceof RoundRevoked revoked) {
        trades.computeIfPresent(revoked.round(), (round, trade) -> trade.cancelled(revoked.at()));
      }
    }
    return List.copyOf(trades.values());
  }
}
