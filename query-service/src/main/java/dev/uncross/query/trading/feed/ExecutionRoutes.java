package dev.uncross.query.trading.feed;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Members")
record ExecutionRoutes(ExecutionQueries queries) {
  private static final String EXECUTIONS = Routes.MEMBER + "/executions";

  @Operation(
      summary =
          "A member's participants' executions, in one settled round or in all; also as text/csv")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(EXECUTIONS)
  Listing<Execution> executions(
      @PathVariable String marketId,
      @PathVariable String memberId,
      @RequestParam(required = false) @Nullable Integer round,
      Paging paging) {
    return queries.executions(marketId, memberId, round, paging);
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(path = EXECUTIONS, produces = Csv.MEDIA_TYPE)
  void executionsCsv(
      @PathVariable String marketId,
      @PathVariable String memberId,
      @RequestParam(required = false) @Nullable Integer round,
      HttpServletResponse response)
      throws IOException {
    Stream<Execution> executions =
        Paging.all(paging -> queries.executions(marketId, memberId, round, paging));
    Csv csv =
        Csv.download(
            response,
            marketId + "-" + memberId + "-executions" + (round == null ? "" : "-" + round) + ".csv",
            "round",
            "account",
            "order",
            "side",
            "quantity",
            "price",
            "amount",
            "standardFee",
            "executionFee",
            "cashChange",
            "remaining",
            "invoice",
            "at",
            "revoked");
    executions.forEach(
        e ->
            csv.row(
                e.round(),
                e.accountId(),
                e.orderId(),
                e.side(),
                e.quantity(),
                e.price(),
                e.amount(),
                e.standardFee(),
                e.executionFee(),
                e.cashChange(),
                e.remaining(),
                e.invoiceNumber(),
                e.at(),
                e.revoked()));
    csv.finish();
  }
}
