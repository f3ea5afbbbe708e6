package dev.uncross.query.register.newcomer;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Newcomers")
record NewcomerRoutes(NewcomerQueries queries) {
  @Operation(
      summary =
          "List the requests for an account that wait; a member gets them if it takes the newcomers")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(Routes.MARKET + "/account-requests")
  Listing<NewcomerQueries.AccountRequest> accountRequests(
      @PathVariable String marketId, Paging paging) {
    return queries.requests(Caller.current(), marketId, paging);
  }
}
