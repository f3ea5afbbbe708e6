package dev.uncross.query.custody.bank;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.custody.bank.ReconciliationQueries.StatementView;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
class ReconciliationRoutes {

  private final ReconciliationQueries queries;

  ReconciliationRoutes(ReconciliationQueries queries) {
    this.queries = queries;
  }

  @Operation(summary = "List the imported bank statements")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/bank-statements")
  Listing<StatementView> statements(@PathVariable String marketId, Paging paging) {
    return queries.statements(marketId, paging);
  }

  @Operation(summary = "Set the custodian's balance against the books")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/reconciliation")
  Reconciliation reconciliation(@PathVariable String marketId) {
    return queries.reconciliation(marketId);
  }
}
