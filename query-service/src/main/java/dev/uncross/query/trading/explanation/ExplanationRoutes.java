package dev.uncross.query.trading.explanation;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Orders")
record ExplanationRoutes(ExplanationQueries queries) {
  private static final String EXPLANATIONS = Routes.ACCOUNT + "/orders/{orderId}/explanations";

  @Operation(summary = "Why an order got what it got, in each settled round that it was in")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(EXPLANATIONS)
  Listing<Explanation> explanations(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      Paging paging) {
    return queries.explanations(marketId, accountId, orderId, paging);
  }

  @Operation(summary = "Why an order got what it got in one round")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(EXPLANATIONS + "/{number}")
  Explanation explanation(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      @PathVariable int number) {
    return queries.explanation(marketId, accountId, orderId, number);
  }
}
