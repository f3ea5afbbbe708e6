package dev.uncross.query.account.balance;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.account.balance.TotalQueries.ConsolidatedAccount;
import dev.uncross.query.account.balance.TotalQueries.Totals;
import dev.uncross.query.machinery.read.Moment;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
record TotalRoutes(TotalQueries queries, MarketPast past) {

  @Operation(summary = "A market's certificates, cash and fees in all, now or at a past moment")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/totals")
  Totals totals(@PathVariable String marketId, Moment moment) {
    return moment.equals(Moment.NOW)
        ? queries.totals(marketId)
        : past.at(marketId, moment).totals();
  }

  @Operation(summary = "A member's consolidated account")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(Routes.MEMBER)
  ConsolidatedAccount consolidatedAccount(
      @PathVariable String marketId, @PathVariable String memberId) {
    return queries.consolidatedAccount(marketId, memberId);
  }
}
