package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.TotalQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.query.venue.task.Tasks;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** The members, and finding an account. */
@Controller
record MemberPages(
    Places places,
    Tasks tasks,
    MarketQueries markets,
    MemberQueries members,
    AccountQueries accounts,
    TotalQueries totals) {
  private static final int ROWS_SHOWN = 25;
  private static final int ROUNDS_SHOWN = 5;

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/members")
  String members(@PathVariable String marketId, Model model) {
    PublicPages.frame(markets, marketId, model);
    model.addAttribute("members", Paging.all(members::members).toList());
    return "members";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/accounts")
  String accounts(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "") String q,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    search(marketId, null, q, cursor, model);
    return "accounts";
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(PublicPages.MARKET + "/members/{memberId}")
  String member(
      @PathVariable String marketId,
      @PathVariable String memberId,
      @RequestParam(defaultValue = "") String q,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestAttribute Formats f,
      Model model) {
    Place place = places.at(Map.of("marketId", marketId, "memberId", memberId), null, f, model);
    model
        .addAttribute("tasks", tasks.offered(place))
        .addAttribute("total", totals.consolidatedAccount(marketId, memberId))
        .addAttribute(
            "rounds",
            PublicPages.newestFirst(
                markets.lastRounds(place.theMarket(), ROUNDS_SHOWN).stream()
                    .filter(round -> round.settledAt() != null)))
        .addAttribute(
            "coming",
            place.theMarket().pending().ruleChanges().stream()
                .map(change -> RuleChangeView.of(change, /* inEffect= */ false))
                .toList());
    search(marketId, memberId, q, cursor, model);
    return "member";
  }

  private void search(
      String marketId, @Nullable String memberId, String q, @Nullable String cursor, Model model) {
    model.addAttribute("q", q);
    Searches.show(
        model,
        "accounts",
        () ->
            accounts.accounts(
                Caller.current(), marketId, memberId, q, Paging.of(ROWS_SHOWN, cursor)));
  }
}
