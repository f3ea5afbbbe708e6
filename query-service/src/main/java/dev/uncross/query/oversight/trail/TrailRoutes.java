package dev.uncross.query.oversight.trail;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.oversight.trail.TrailQueries.TrailEntry;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Audit")
record TrailRoutes(TrailQueries queries) {

  @Operation(
      summary =
          "Browse the journal, or search it by exact actor, market and account; the cursor is a position")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/audit/events")
  Listing<TrailEntry> events(
      @RequestParam(required = false) @Nullable String stream,
      @RequestParam(required = false) @Nullable String actor,
      @RequestParam(required = false) @Nullable String marketId,
      @RequestParam(required = false) @Nullable String accountId,
      Paging paging) {
    return queries.events(new TrailQueries.Wanted(stream, actor, marketId, accountId), paging);
  }

  @Operation(summary = "An account's events, its refused orders included")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.ACCOUNT + "/events")
  Listing<TrailEntry> accountEvents(
      @PathVariable String marketId, @PathVariable String accountId, Paging paging) {
    return queries.accountEvents(marketId, accountId, paging);
  }

  @Operation(summary = "An order's events")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.ACCOUNT + "/orders/{orderId}/events")
  Listing<TrailEntry> orderEvents(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      Paging paging) {
    return queries.orderEvents(marketId, accountId, orderId, paging);
  }

  @Operation(summary = "A round's events, from the close of the book to its settlement")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/rounds/{number}/events")
  Listing<TrailEntry> roundEvents(
      @PathVariable String marketId, @PathVariable int number, Paging paging) {
    return queries.roundEvents(marketId, number, paging);
  }
}
