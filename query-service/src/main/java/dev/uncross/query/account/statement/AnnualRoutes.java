package dev.uncross.query.account.statement;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Language;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
record AnnualRoutes(AnnualQueries queries) {
  private static final String YEAR = Routes.ACCOUNT + "/annual-statements/{year}";

  @Operation(summary = "An account's year, for a tax return; also as application/pdf")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(YEAR)
  AnnualStatement annualStatement(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable int year) {
    return queries.statement(marketId, accountId, year);
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = YEAR, produces = MediaType.APPLICATION_PDF_VALUE)
  ResponseEntity<byte[]> annualStatementPdf(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable int year,
      @RequestParam(required = false) @Nullable Language lang)
      throws IOException {
    return Downloads.of(
        marketId + "-" + accountId + "-" + year + ".pdf",
        MediaType.APPLICATION_PDF,
        queries.pdf(marketId, accountId, year, lang));
  }
}
