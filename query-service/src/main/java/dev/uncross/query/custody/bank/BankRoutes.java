package dev.uncross.query.custody.bank;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.custody.bank.SuspenseQueries.SuspendedLine;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
record BankRoutes(CustodianQueries custodian, SuspenseQueries suspense) {

  @Operation(summary = "List the imported bank statements")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/bank-statements")
  Listing<CustodianQueries.StatementView> statements(@PathVariable String marketId, Paging paging) {
    return custodian.statements(marketId, paging);
  }

  @Operation(summary = "List the statement lines that wait for the operator, or those that did")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/suspense")
  Listing<SuspendedLine> suspense(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "false") boolean resolved,
      Paging paging) {
    return suspense.suspense(marketId, resolved, paging);
  }
}
