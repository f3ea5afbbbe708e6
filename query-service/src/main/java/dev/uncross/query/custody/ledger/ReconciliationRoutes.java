package dev.uncross.query.custody.ledger;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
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
record ReconciliationRoutes(ReconciliationQueries queries, PostingQueries postings) {

  @Operation(summary = "Set the custodian's balance against the books")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/reconciliation")
  Reconciliation reconciliation(@PathVariable String marketId) {
    return queries.reconciliation(marketId);
  }

  @Operation(summary = "The balance of each ledger account, debits positive")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/ledger")
  ReconciliationQueries.TrialBalance ledger(@PathVariable String marketId) {
    return queries.ledger(marketId);
  }

  @Operation(summary = "Every posting as CSV, or with format=hledger as an hledger journal")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/ledger/postings")
  void postings(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "csv") String format,
      HttpServletResponse response)
      throws IOException {
    Stream<PostingQueries.Entry> entries = postings.entries(marketId);
    if (format.equals("hledger")) {
      var journal =
          new Hledger(
              Downloads.stream(response, marketId + ".journal", MediaType.TEXT_PLAIN_VALUE));
      entries.forEach(journal::add);
      journal.finish();
    } else if (format.equals("csv")) {
      Csv csv =
          Csv.download(
              response,
              marketId + "-postings.csv",
              "position",
              "at",
              "event",
              "reference",
              "participant",
              "account",
              "amount");
      entries.forEach(
          entry ->
              entry
                  .postings()
                  .forEach(
                      posting ->
                          csv.row(
                              entry.position(),
                              entry.event().at(),
                              entry.type(),
                              entry.reference(),
                              entry.accountId(),
                              posting.account().title(),
                              posting.amount())));
      csv.finish();
    } else {
      throw new Refusal(Code.NOT_ACCEPTABLE, "format must be csv or hledger.");
    }
  }
}
