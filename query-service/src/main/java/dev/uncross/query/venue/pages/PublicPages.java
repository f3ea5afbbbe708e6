package dev.uncross.query.venue.pages;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.InterruptionQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundView;
import dev.uncross.query.message.announcement.AnnouncementQueries;
import dev.uncross.query.trading.depth.CurvePointView;
import dev.uncross.query.trading.depth.Depth;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.shared.auction.Level;
import dev.uncross.shared.market.MarketState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
record PublicPages(
    MarketQueries markets,
    DepthQueries depth,
    DividendQueries dividends,
    AnnouncementQueries announcements,
    InterruptionQueries interruptions,
    Holdings holdings,
    List<Panels> panels) {
  static final String MARKET = "/markets/{marketId}";
  private static final int ROUNDS_SHOWN = 52;

  /** Puts the market that the frame of a page is about into its model. */
  static MarketState frame(MarketQueries markets, String marketId, Model model) {
    MarketState market = markets.state(marketId);
    model.addAttribute("market", MarketView.of(market));
    return market;
  }

  static <T> List<T> newestFirst(Stream<T> oldestFirst) {
    List<T> items = oldestFirst.collect(toCollection(ArrayList::new));
    Collections.reverse(items);
    return items;
  }

  @Public
  @GetMapping("/")
  String markets(Model model) {
    model.addAttribute("markets", markets.states().stream().map(MarketView::of).toList());
    return "markets";
  }

  @Public
  @GetMapping(MARKET)
  String market(@PathVariable String marketId, @RequestAttribute Formats f, Model model) {
    MarketState market = frame(markets, marketId, model);
    List<RoundView> rounds = markets.lastRounds(market, ROUNDS_SHOWN);
    Depth book = depth.depth(marketId);
    model
        .addAttribute("depth", book)
        .addAttribute("panels", Panels.of(panels, each -> each.onMarket(marketId)))
        .addAttribute("lowerPanels", Panels.of(panels, each -> each.belowMarket(marketId)))
        .addAttribute("mayOrder", holdings.mayOrderIn(marketId))
        .addAttribute(
            "largest",
            Stream.concat(book.bids().stream(), book.offers().stream())
                .mapToLong(Level::quantity)
                .max()
                .orElse(1))
        .addAttribute(
            "chart",
            Chart.history(
                rounds.stream().filter(round -> round.revocationReason() == null).toList(), f))
        .addAttribute(
            "rounds",
            Shortlist.of(
                "rounds", count -> newestFirst(markets.lastRounds(market, count).stream())))
        .addAttribute(
            "announcements",
            newestFirst(Paging.all(paging -> announcements.announcements(marketId, paging))))
        .addAttribute(
            "interruptions",
            newestFirst(Paging.all(paging -> interruptions.interruptions(marketId, paging))))
        .addAttribute(
            "changes", newestFirst(Paging.all(paging -> markets.ruleChanges(marketId, paging))))
        .addAttribute(
            "dividends", newestFirst(Paging.all(paging -> dividends.dividends(marketId, paging))));
    return "market";
  }

  @Public
  @GetMapping(MARKET + "/announcements/{number}")
  String announcement(@PathVariable String marketId, @PathVariable int number, Model model) {
    frame(markets, marketId, model);
    model.addAttribute("announcement", announcements.announcement(marketId, number));
    return "announcement";
  }

  @Public
  @GetMapping(MARKET + "/rounds/{number}")
  String round(
      @PathVariable String marketId,
      @PathVariable int number,
      @RequestAttribute Formats f,
      Model model) {
    MarketState market = frame(markets, marketId, model);
    RoundView round = markets.round(marketId, number);
    List<CurvePointView> curve =
        round.reason() == null ? List.of() : depth.curve(marketId, number).points();
    model
        .addAttribute("round", round)
        .addAttribute("why", round.reason() == null ? null : Why.priceOf(round.reason(), curve, f))
        .addAttribute("isLast", requireNonNull(market.lastRound()).number() <= number)
        .addAttribute("curve", curve)
        .addAttribute("chart", Chart.curves(curve, round.price(), round.volume(), f));
    return "round";
  }

  @Public
  @GetMapping({"/swagger-ui", "/swagger-ui.html", "/swagger-ui/index.html"})
  String apiReference() {
    return "api";
  }

  /** Made from both services' routes when they are built together, and kept true by a test. */
  @Public
  @GetMapping(path = "/v3/api-docs", produces = MediaType.APPLICATION_JSON_VALUE)
  @ResponseBody
  Resource openApi() {
    return new ClassPathResource("openapi.json");
  }
}
