package dev.uncross.query.oversight.regulatory;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Days;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Audit")
record RegulatoryRoutes(RegulatoryQueries queries) {

  @Operation(summary = "Every order event as CSV, in the fields and codes of MiFID II RTS 24")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/audit/order-records")
  void orderRecords(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable Instant from,
      @RequestParam(required = false) @Nullable Instant before,
      @RequestParam(defaultValue = "false") boolean phases,
      HttpServletResponse response)
      throws IOException {
    Stream<Object[]> rows = queries.orderRecords(marketId, from, before, phases);
    Csv csv = Csv.download(response, marketId + "-order-records.csv", OrderRecords.header());
    rows.forEach(csv::row);
    csv.finish();
  }

  @Operation(summary = "The public post-trade report as CSV", tags = "Markets")
  @Public
  @GetMapping(Routes.MARKET + "/trades")
  void trades(@PathVariable String marketId, Days days, HttpServletResponse response)
      throws IOException {
    List<RegulatoryQueries.Trade> trades =
        queries.trades(marketId).stream().filter(trade -> days.includes(trade.at())).toList();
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
            "transactionId",
            "publicationTime",
            "publicationVenue",
            "priceNotation",
            "tradingSystem",
            "flags");
    trades.forEach(
        trade ->
            csv.row(
                RegulatoryFormats.time(trade.at()),
                trade.isin(),
                trade.price(),
                "EUR",
                trade.quantity(),
                trade.mic(),
                trade.transactionId(),
                // The report is read from the journal, so a trade is public once it is stored.
                RegulatoryFormats.time(requireNonNullElse(trade.cancelledAt(), trade.at())),
                trade.mic(),
                "MONE",
                "PATS",
                trade.cancelledAt() == null ? "" : "CANC"));
    csv.finish();
  }
}
