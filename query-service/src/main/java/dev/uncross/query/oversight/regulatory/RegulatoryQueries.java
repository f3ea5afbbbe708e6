package dev.uncross.query.oversight.regulatory;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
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

  RegulatoryQueries(JournalReader journal, MarketQueries markets) {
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
    return StreamSupport.stream(
            journal.scan(0, journal.head(), OrderRecords.EVENTS).spliterator(), false)
        .flatMap(event -> records.accept(event, wanted).stream());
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
