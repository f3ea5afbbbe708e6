package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.TotalQueries;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.custody.offering.OfferingQueries;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.message.announcement.AnnouncementQueries;
import dev.uncross.query.register.past.PastQueries;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.query.venue.task.Task;
import dev.uncross.query.venue.task.Tasks;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** The issuer's view of its market, which staff have too. */
@Controller
record IssuerPages(
    Places places,
    Tasks tasks,
    MarketQueries markets,
    OfferingQueries offerings,
    DividendQueries dividends,
    TotalQueries totals,
    PastQueries past,
    AnnouncementQueries announcements) {
  private static final int ROUNDS_SHOWN = 104;
  private static final int HOLDERS_SHOWN = 50;

  public record OfferingRow(
      OfferingQueries.OfferingView terms, OfferingQueries.OfferingFunding funding) {}

  /** The register is that of the end of {@code date}, or else of now. */
  @Allowed({OPERATOR, COMPLIANCE, ISSUER})
  @GetMapping(PublicPages.MARKET + "/issuer")
  String issuer(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable LocalDate date,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestAttribute Formats f,
      Model model) {
    Place place = places.at(Map.of("marketId", marketId), null, f, model);
    Map<String, List<Task>> offered = tasks.offered(place);
    offered
        .keySet()
        .retainAll(
            Set.of("The issuer", place.caller().role() == Role.ISSUER ? "Messages" : "Newcomers"));
    Instant asOf = date == null ? null : Amsterdam.startOf(date.plusDays(1)).minusMillis(1);
    List<TotalQueries.Band> spread = totals.spread(marketId);
    model
        .addAttribute("tasks", offered)
        .addAttribute("issuer", offerings.issuer(marketId).orElse(null))
        .addAttribute(
            "offerings",
            PublicPages.newestFirst(
                Paging.all(paging -> offerings.offerings(place.caller(), marketId, paging))
                    .map(
                        terms ->
                            new OfferingRow(terms, offerings.funding(marketId, terms.number())))))
        .addAttribute(
            "dividends",
            PublicPages.newestFirst(
                Paging.all(paging -> dividends.dividends(marketId, paging))
                    .map(declared -> dividends.funding(marketId, declared.number()))))
        .addAttribute("spread", spread)
        .addAttribute("held", spread.stream().mapToLong(TotalQueries.Band::certificates).sum())
        .addAttribute(
            "chart",
            Chart.history(
                markets.lastRounds(place.theMarket(), ROUNDS_SHOWN).stream()
                    .filter(round -> round.revocationReason() == null)
                    .toList(),
                f))
        .addAttribute(
            "announcements",
            PublicPages.newestFirst(
                Paging.all(paging -> announcements.announcements(marketId, paging))))
        .addAttribute("date", date)
        .addAttribute("asOf", asOf)
        .addAttribute("today", Amsterdam.dateOf(place.now()))
        .addAttribute(
            "register",
            past.register(marketId, new Moment(asOf, null), Paging.of(HOLDERS_SHOWN, cursor))
                .map(holding -> holding.seenBy(place.caller())));
    return "issuer";
  }
}
