package dev.uncross.query.market.state;

import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Markets")
record MarketRoutes(MarketQueries queries) {

  @Operation(summary = "List the markets")
  @Public
  @GetMapping("/api/markets")
  Listing<MarketView> markets(Paging paging) {
    return queries.markets(paging);
  }

  @Operation(summary = "A market's phase, schedule, last price and rules")
  @Public
  @GetMapping(Routes.MARKET)
  MarketView market(@PathVariable String marketId) {
    return queries.market(marketId);
  }

  @Operation(summary = "List a market's rounds")
  @Public
  @GetMapping(Routes.MARKET + "/rounds")
  Listing<RoundView> rounds(@PathVariable String marketId, Paging paging) {
    return queries.rounds(marketId, paging);
  }

  @Operation(summary = "A round's price and volume")
  @Public
  @GetMapping(Routes.MARKET + "/rounds/{number}")
  RoundView round(@PathVariable String marketId, @PathVariable int number) {
    return queries.round(marketId, number);
  }

  @Operation(summary = "List the notices of rule changes")
  @Public
  @GetMapping(Routes.MARKET + "/rule-changes")
  Listing<RuleChangeView> ruleChanges(@PathVariable String marketId, Paging paging) {
    return queries.ruleChanges(marketId, paging);
  }
}
