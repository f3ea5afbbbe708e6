package dev.uncross.query.custody.offering;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Offerings")
record OfferingRoutes(OfferingQueries queries) {
  private static final String OFFERINGS = Routes.MARKET + "/offerings";

  @Operation(
      summary =
          "List a market's offerings. One that names accounts is shown only to those, and to staff")
  @Public
  @GetMapping(OFFERINGS)
  Listing<OfferingQueries.OfferingView> offerings(@PathVariable String marketId, Paging paging) {
    return queries.offerings(Caller.find().orElse(null), marketId, paging);
  }

  @Operation(summary = "An offering's terms and status")
  @Public
  @GetMapping(OFFERINGS + "/{number}")
  OfferingQueries.OfferingView offering(@PathVariable String marketId, @PathVariable int number) {
    return queries.offering(Caller.find().orElse(null), marketId, number);
  }

  @Operation(
      summary = "What is asked of an offering in all, and what the issuer has to fund or is owed")
  @Allowed({OPERATOR, COMPLIANCE, ISSUER})
  @GetMapping(OFFERINGS + "/{number}/funding")
  OfferingQueries.OfferingFunding offeringFunding(
      @PathVariable String marketId, @PathVariable int number) {
    return queries.funding(marketId, number);
  }

  @Operation(summary = "The issuer's name and IBAN")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/issuer")
  OfferingQueries.IssuerView issuer(@PathVariable String marketId) {
    return queries
        .issuer(marketId)
        .orElseThrow(() -> Refusal.notFound("The issuer of market " + marketId));
  }

  @Operation(summary = "An account's application, and afterwards what it got and why")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/applications/{number}")
  ApplicationView application(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable int number) {
    return queries.application(marketId, accountId, number);
  }
}
