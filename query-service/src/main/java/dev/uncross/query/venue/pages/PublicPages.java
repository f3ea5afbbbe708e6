package dev.uncross.query.venue.pages;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundView;
import dev.uncross.query.trading.depth.CurvePointView;
import dev.uncross.query.trading.depth.Depth;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.query.venue.signin.SignInSettings;
import dev.uncross.shared.auction.Level;
import dev.uncross.shared.market.MarketState;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
class PublicPages {
  static final String MARKET = "/markets/{marketId}";
  private static final int ROUNDS_SHOWN = 52;

  private final MarketQueries markets;
  private final DepthQueries depth;
  private final DividendQueries dividends;
  private final SignInSettings signIn;

  PublicPages(
      MarketQueries markets, DepthQueries depth, DividendQueries dividends, SignInSettings signIn) {
    this.markets = markets;
    this.depth = depth;
    this.dividends = dividends;
    this.signIn = signIn;
  }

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

  /** Where a caller's work begins, after signing in. */
  @Public
  @GetMapping("/home")
  void home(@RequestAttribute(ChromeFilter.ATTRIBUTE) Chrome page, HttpServletResponse response) {
    Caller caller = page.caller();
    Optional<String> marketId =
        Optional.ofNullable(caller == null ? null : caller.marketId())
            .or(() -> markets.states().stream().map(MarketState::marketId).findFirst());
    SessionCookie.redirect(response, marketId.map(page::home).orElse("/"));
  }

  @Public
  @GetMapping("/sign-in")
  String signIn(
      @RequestParam(required = false) @Nullable String next,
      @RequestParam(required = false) @Nullable String failed,
      Model model) {
    model.addAttribute(
        "issuer",
        signIn.clientId() == null ? null : "/oauth2/authorization/" + SignInSettings.REGISTRATION);
    model.addAttribute("next", next).addAttribute("failed", failed != null);
    return "sign-in";
  }

  @Public
  @GetMapping(MARKET)
  String market(@PathVariable String marketId, Model model) {
    List<RoundView> rounds = markets.lastRounds(frame(markets, marketId, model), ROUNDS_SHOWN);
    Depth book = depth.depth(marketId);
    model
        .addAttribute("depth", book)
        .addAttribute(
            "largest",
            Stream.concat(book.bids().stream(), book.offers().stream())
                .mapToLong(Level::quantity)
                .max()
                .orElse(1))
        .addAttribute("chart", Chart.history(rounds))
        .addAttribute("rounds", newestFirst(rounds.stream()))
        .addAttribute(
            "changes", newestFirst(Paging.all(paging -> markets.ruleChanges(marketId, paging))))
        .addAttribute(
            "dividends", newestFirst(Paging.all(paging -> dividends.dividends(marketId, paging))));
    return "market";
  }

  @Public
  @GetMapping(MARKET + "/rounds/{number}")
  String round(@PathVariable String marketId, @PathVariable int number, Model model) {
    MarketState market = frame(markets, marketId, model);
    RoundView round = markets.round(marketId, number);
    List<CurvePointView> curve =
        round.reason() == null ? List.of() : depth.curve(marketId, number).points();
    model
        .addAttribute("round", round)
        .addAttribute("isLast", requireNonNull(market.lastRound()).number() <= number)
        .addAttribute("curve", curve)
        .addAttribute("chart", Chart.curves(curve, round.price(), round.volume()));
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
