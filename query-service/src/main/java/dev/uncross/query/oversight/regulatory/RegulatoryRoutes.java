package dev.uncross.query.oversight.regulatory;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.query.machinery.file.Csv;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.venue.VenueEvent;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Audit")
class RegulatoryRoutes {
  private final JournalReader journal;
  private final MarketQueries markets;

  RegulatoryRoutes(JournalReader journal, MarketQueries markets) {
    this.journal = journal;
    this.markets = markets;
  }

  @Operation(summary = "Every order event as CSV, in the fields and codes of MiFID II RTS 24")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/audit/order-records")
  void orderRecords(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable Instant from,
      @RequestParam(required = false) @Nullable Instant before,
      HttpServletResponse response)
      throws IOException {
    markets.state(marketId);
    Predicate<Instant> wanted =
        at -> (from == null || !at.isBefore(from)) && (before == null || at.isBefore(before));
    Csv csv = Csv.download(response, marketId + "-order-records.csv", OrderRecords.header());
    var records = new OrderRecords(marketId);
    journal
        .scan(0, journal.head(), OrderRecords.EVENTS)
        .forEach(event -> records.accept(event, wanted, csv));
    csv.finish();
  }

  /**
   * One row a round: a row for each execution would count every certificate twice, and show orders'
   * sizes.
   */
  @Operation(summary = "The public post-trade report as CSV", tags = "Markets")
  @Public
  @GetMapping(Routes.MARKET + "/trades")
  void trades(@PathVariable String marketId, HttpServletResponse response) throws IOException {
    MarketState market = markets.state(marketId);
    List<StoredEvent> events =
        journal.tails(Map.of(Streams.market(marketId), -1L, VenueEvent.DETAILS_STREAM, -1L));
    Csv csv =
        Csv.download(
            response,
            marketId + "-trades.csv",
            "time",
            "isin",
            "price",
            "currency",
            "quantity",
            "venue",
            "transactionId");
    String mic = "";
    long marketPosition = 0;
    for (StoredEvent stored : events) {
      Event event = stored.decode();
      if (event instanceof VenueDetailsPublished published) {
        mic = published.details().mic();
      } else if (event instanceof MarketCreated) {
        marketPosition = stored.position();
      } else if (event instanceof RoundPriced priced && priced.pricing().price() != null) {
        csv.row(
            RegulatoryFormats.time(priced.at()),
            market.isin(),
            priced.pricing().price(),
            "EUR",
            priced.pricing().volume(),
            mic,
            RegulatoryFormats.transactionId(marketPosition, priced.round()));
      }
    }
    csv.finish();
  }
}
