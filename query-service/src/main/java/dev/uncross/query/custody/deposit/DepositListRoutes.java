package dev.uncross.query.custody.deposit;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.bank.DepositStatus;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
record DepositListRoutes(DepositQueries queries) {

  @Operation(summary = "List the deposits, and whether a statement has shown them")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/deposits")
  Listing<DepositQueries.DepositView> deposits(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable DepositStatus status,
      @RequestParam(required = false) @Nullable String accountId,
      Paging paging) {
    return queries.deposits(marketId, status, accountId, paging);
  }
}
