package dev.uncross.query.custody.ledger;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Positions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.stream.Stream;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
record ReconciliationRoutes(
    ReconciliationQueries queries, PostingQueries postings, Positions positions) {

  @Operation(summary = "Set the custodian's balance against the books, now or at a past moment")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/reconciliation")
  Reconciliation reconciliation(@PathVariable String marketId, Moment moment) {
    return queries.reconciliation(marketId, moment);
  }

  @Operation(
      summary = "The balance of each ledger account, debits positive, now or at a past moment")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/ledger")
  ReconciliationQueries.TrialBalance ledger(@PathVariable String marketId, Moment moment) {
    return queries.ledger(marketId, moment);
  }

  @Operation(
      summary =
          "The postings of some days, or all, as CSV, or with format=hledger as an hledger journal")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/ledger/postings")
  void postings(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "csv") String format,
      Days days,
      HttpServletResponse response)
      throws IOException {
    Positions.Range range = positions.of(days);
    if (format.equals("hledger")) {
      Stream<PostingQueries.Entry> entries =
          postings.entries(marketId, new Positions.Range(0, range.upTo()));
      var journal =
          new Hledger(
              Downloads.stream(response, marketId + ".journal", MediaType.TEXT_PLAIN_VALUE),
              range.after());
      entries.forEach(journal::add);
      journal.finish();
    } else if (format.equals("csv")) {
      PostingsCsv.write(
          postings.entries(marketId, range),
          Downloads.stream(response, marketId + "-postings.csv", Csv.MEDIA_TYPE));
    } else {
      throw new Refusal(Code.NOT_ACCEPTABLE, "format must be csv or hledger.");
    }
  }
}
