package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.oversight.surveillance.AlertQueries;
import dev.uncross.query.venue.task.Places;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** Surveillance, which only compliance sees. */
@Controller
record AlertPages(Places places, MarketQueries markets, AlertQueries alerts) {

  @Allowed(COMPLIANCE)
  @GetMapping(PublicPages.MARKET + "/alerts")
  String alerts(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "OPEN") AlertQueries.AlertStatus status,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("names", places.namesIn(marketId))
        .addAttribute("rounds", markets)
        .addAttribute("status", status)
        .addAttribute("statuses", AlertQueries.AlertStatus.values())
        .addAttribute(
            "alerts", alerts.alerts(marketId, status, Paging.of(BankPages.ROWS_SHOWN, cursor)));
    return "alerts";
  }

  @Allowed(COMPLIANCE)
  @GetMapping(PublicPages.MARKET + "/alerts/{number}")
  String alert(
      @PathVariable String marketId,
      @PathVariable long number,
      @RequestAttribute Formats f,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    AlertQueries.AlertView view = alerts.alert(marketId, number);
    model
        .addAttribute("names", places.namesIn(marketId))
        .addAttribute("roundAt", markets.round(marketId, view.alert().round()).roundAt())
        .addAttribute("view", view)
        .addAttribute("chart", Chart.week(view.indicativePrices(), view.alert().evidence(), f));
    return "alert";
  }
}
