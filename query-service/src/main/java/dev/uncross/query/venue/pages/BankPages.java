package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.custody.BankFiles;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.deposit.DepositQueries;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.venue.task.Places;
import dev.uncross.shared.bank.DepositStatus;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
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
    CustodianQueries custodians,
    BankFiles files) {
  static final int ROWS_SHOWN = 25;

  public record Dividend(
      DividendQueries.DividendView declared, DividendQueries.DividendFunding funding) {}

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/bank")
  String bank(@PathVariable String marketId, Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("books", reconciliations.reconciliation(marketId))
        .addAttribute("originals", Shortlist.of("originals", files.names(marketId).stream()));
    return "bank";
  }

  /** Until it is asked for a period, it only offers the last whole year. */
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/year")
  String year(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable LocalDate from,
      @RequestParam(required = false) @Nullable LocalDate to,
      @RequestAttribute Chrome page,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    LocalDate today = Amsterdam.dateOf(page.now());
    LocalDate last = requireNonNullElse(to, today.withDayOfYear(1).minusDays(1));
    LocalDate first = requireNonNullElse(from, last.withDayOfYear(1));
    model
        .addAttribute("from", first)
        .addAttribute("to", last)
        .addAttribute("over", last.isBefore(today));
    if (to != null) {
      Searches.show(
          model,
          "ledger",
          () -> {
            Moment end = new Days(first, last).end();
            model.addAttribute("books", reconciliations.reconciliation(marketId, end));
            return reconciliations.ledger(marketId, end);
          });
    }
    return "year";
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
            custodians.book(marketId).awaitedOpeningCash().findAny().isPresent())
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
            custodians
                .book(marketId)
                .dividends()
                .map(
                    each ->
                        new Dividend(
                            DividendQueries.view(each), dividends.funding(marketId, each)))));
    return "dividends";
  }
}
