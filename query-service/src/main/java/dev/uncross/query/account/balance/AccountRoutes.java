package dev.uncross.query.account.balance;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
record AccountRoutes(AccountQueries queries) {

  @Operation(
      summary =
          "List a market's accounts, or those whose name, id, IBAN or reference fits q; a member gets its own")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(Routes.MARKET + "/accounts")
  Listing<AccountView> accounts(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable String memberId,
      @RequestParam(required = false) @Nullable String q,
      Moment moment,
      Paging paging) {
    return queries.accounts(Caller.current(), marketId, memberId, q, moment, paging);
  }

  @Operation(summary = "An account's cash, certificates and open order, now or at a past moment")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT)
  AccountView account(
      @PathVariable String marketId, @PathVariable String accountId, Moment moment) {
    return queries.account(marketId, accountId, moment);
  }

  @Operation(summary = "List an account's orders", tags = "Orders")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/orders")
  Listing<OrderView> orders(
      @PathVariable String marketId, @PathVariable String accountId, Paging paging) {
    return queries.orders(marketId, accountId, paging);
  }

  @Operation(summary = "An order", tags = "Orders")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/orders/{orderId}")
  OrderView order(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable String orderId) {
    return queries.order(marketId, accountId, orderId);
  }
}
