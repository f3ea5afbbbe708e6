package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.query.account.balance.TotalQueries;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.machinery.projection.ProjectionQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.market.MarketState;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class OperatorPages {
  private final MarketQueries markets;
  private final MemberQueries members;
  private final TotalQueries totals;
  private final DividendQueries dividends;
  private final ProjectionQueries projections;
  private final ReconciliationQueries reconciliations;
  private final SuspenseQueries suspense;
  private final PayoutQueries payouts;

  OperatorPages(
      MarketQueries markets,
      MemberQueries members,
      TotalQueries totals,
      DividendQueries dividends,
      ProjectionQueries projections,
      ReconciliationQueries reconciliations,
      SuspenseQueries suspense,
      PayoutQueries payouts) {
    this.markets = markets;
    this.members = members;
    this.totals = totals;
    this.dividends = dividends;
    this.projections = projections;
    this.reconciliations = reconciliations;
    this.suspense = suspense;
    this.payouts = payouts;
  }

  @Allowed(OPERATOR)
  @GetMapping(PublicPages.MARKET + "/operator")
  String operator(@PathVariable String marketId, Model model) {
    MarketState market = PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("round", markets.lastRounds(market, 1).stream().findFirst().orElse(null))
        .addAttribute("totals", totals.totals(marketId))
        .addAttribute("members", Paging.all(members::members).toList())
        .addAttribute(
            "dividends",
            PublicPages.newestFirst(
                IntStream.rangeClosed(1, market.dividends())
                    .mapToObj(number -> dividends.funding(marketId, number))))
        .addAttribute(
            "changes",
            PublicPages.newestFirst(Paging.all(paging -> markets.ruleChanges(marketId, paging))))
        .addAttribute("projections", projections.projections().items());
    return "operator";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/bank")
  String bank(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("books", reconciliations.reconciliation(marketId))
        .addAttribute(
            "suspense", suspense.suspense(marketId, /* resolved= */ false, Paging.of(20, cursor)))
        .addAttribute(
            "waiting", payouts.payments(marketId, PaymentStatus.WAITING, Paging.of(10, null)))
        .addAttribute(
            "files",
            PublicPages.newestFirst(Paging.all(paging -> payouts.payoutFiles(marketId, paging)))
                .stream()
                .limit(10)
                .toList());
    return "bank";
  }
}
