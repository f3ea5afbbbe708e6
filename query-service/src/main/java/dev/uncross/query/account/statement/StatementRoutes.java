package dev.uncross.query.account.statement;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
record StatementRoutes(StatementQueries queries) {
  private static final String STATEMENT = Routes.ACCOUNT + "/statement";

  @Operation(summary = "Every movement of an account, with its running balance; also as text/csv")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(STATEMENT)
  Listing<Movement> statement(
      @PathVariable String marketId, @PathVariable String accountId, Paging paging) {
    return queries.statement(marketId, accountId, paging);
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = STATEMENT, produces = Csv.MEDIA_TYPE)
  void statementCsv(
      @PathVariable String marketId, @PathVariable String accountId, HttpServletResponse response)
      throws IOException {
    List<Movement> movements = queries.movements(marketId, accountId);
    Csv csv =
        Csv.download(
            response,
            marketId + "-" + accountId + "-statement.csv",
            "at",
            "kind",
            "reference",
            "price",
            "fees",
            "tax",
            "cash",
            "certificates",
            "balance",
            "holding",
            "invoice",
            "reason");
    movements.forEach(
        m ->
            csv.row(
                m.at(),
                m.kind(),
                m.reference(),
                m.price(),
                m.fees(),
                m.tax(),
                m.cash(),
                m.certificates(),
                m.balance(),
                m.holding(),
                m.invoiceNumber(),
                m.reason()));
    csv.finish();
  }
}
