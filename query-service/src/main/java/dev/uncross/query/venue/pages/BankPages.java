package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.deposit.DepositQueries;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.venue.task.Places;
import dev.uncross.shared.bank.DepositStatus;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.BookedCash;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

/** The custodian's account, and the money on its way in and out. */
@Controller
record BankPages(
    Places places,
    MarketQueries markets,
    ReconciliationQueries reconciliations,
    SuspenseQueries suspense,
    PayoutQueries payouts,
    DepositQueries deposits,
    DividendQueries dividends,
    CustodianQueries custodians) {
  static final int ROWS_SHOWN = 25;

  public record Dividend(
      DividendQueries.DividendView declared, DividendQueries.DividendFunding funding) {}

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/bank")
  String bank(@PathVariable String marketId, Model model) {
    PublicPages.frame(markets, marketId, model);
    model.addAttribute("books", reconciliations.reconciliation(marketId));
    return "bank";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/suspense")
  String suspense(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "WAITING") String status,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("names", places.namesIn(marketId))
        .addAttribute("status", status)
        .addAttribute("suspense", suspense)
        .addAttribute(
            "awaitsOpeningCash",
            custodians.book(marketId).awaitedDeposits().anyMatch(BookedCash::isOpeningCash))
        .addAttribute("statuses", List.of("WAITING", "RESOLVED"))
        .addAttribute(
            "lines",
            suspense.suspense(marketId, status.equals("RESOLVED"), Paging.of(ROWS_SHOWN, cursor)));
    return "suspense";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/payments")
  String payments(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "WAITING") PaymentStatus status,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("names", places.namesIn(marketId))
        .addAttribute("status", status)
        .addAttribute("statuses", PaymentStatus.values())
        .addAttribute("payments", payouts.payments(marketId, status, Paging.of(ROWS_SHOWN, cursor)))
        .addAttribute(
            "files",
            Shortlist.of("files", Paging.all(paging -> payouts.payoutFiles(marketId, paging))));
    return "payments";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/deposits")
  String deposits(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "AWAITING") DepositStatus status,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("names", places.namesIn(marketId))
        .addAttribute("status", status)
        .addAttribute("statuses", DepositStatus.values())
        .addAttribute(
            "deposits", deposits.deposits(marketId, status, null, Paging.of(ROWS_SHOWN, cursor)));
    return "deposits";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/dividends")
  String dividends(@PathVariable String marketId, Model model) {
    PublicPages.frame(markets, marketId, model);
    model.addAttribute(
        "dividends",
        PublicPages.newestFirst(
            Paging.all(paging -> dividends.dividends(marketId, paging))
                .map(
                    declared ->
                        new Dividend(declared, dividends.funding(marketId, declared.number())))));
    return "dividends";
  }
}
