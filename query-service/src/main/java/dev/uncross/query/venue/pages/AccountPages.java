package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.query.account.balance.TotalQueries;
import dev.uncross.query.account.invoice.InvoiceQueries;
import dev.uncross.query.account.statement.StatementQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.trading.explanation.Explanation;
import dev.uncross.query.trading.explanation.ExplanationQueries;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketState;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class AccountPages {
  private static final String ACCOUNT = PublicPages.MARKET + "/accounts/{accountId}";
  private static final int ROWS_SHOWN = 50;

  private final MarketQueries markets;
  private final MemberQueries members;
  private final AccountQueries accounts;
  private final TotalQueries totals;
  private final StatementQueries statements;
  private final InvoiceQueries invoices;
  private final ExplanationQueries explanations;
  private final Clock clock;

  AccountPages(
      MarketQueries markets,
      MemberQueries members,
      AccountQueries accounts,
      TotalQueries totals,
      StatementQueries statements,
      InvoiceQueries invoices,
      ExplanationQueries explanations,
      Clock clock) {
    this.markets = markets;
    this.members = members;
    this.accounts = accounts;
    this.totals = totals;
    this.statements = statements;
    this.invoices = invoices;
    this.explanations = explanations;
    this.clock = clock;
  }

  /** The order ticket as it was filled in; all null before that. */
  public record Typed(@Nullable Side side, @Nullable String quantity, @Nullable String limit) {}

  public record ExplainedRound(Explanation why, @Nullable Chart chart) {}

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(ACCOUNT)
  String account(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @ModelAttribute("typed") Typed typed,
      Model model) {
    MarketState market = PublicPages.frame(markets, marketId, model);
    AccountView account = accounts.current(marketId, accountId);
    if (typed.side() != null) {
      try {
        model.addAttribute(
            "ticket",
            Ticket.read(
                typed.side(),
                requireNonNullElse(typed.quantity(), ""),
                requireNonNullElse(typed.limit(), ""),
                market.rules(),
                clock.instant()));
      } catch (Refusal mistake) {
        model.addAttribute("mistake", mistake.detail());
      }
    }
    model
        .addAttribute("account", account)
        .addAttribute(
            "freeCash",
            account.position().cash().minus(account.position().reservedCash()).atLeastZero())
        .addAttribute("bookOpen", market.isOpenAt(clock.instant()))
        .addAttribute(
            "orders", latest(Paging.all(paging -> accounts.orders(marketId, accountId, paging))))
        .addAttribute("movements", latest(statements.movements(marketId, accountId).stream()))
        .addAttribute(
            "invoices",
            latest(Paging.all(paging -> invoices.invoices(marketId, accountId, paging))));
    return "account";
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(ACCOUNT + "/orders/{orderId}")
  String order(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      Model model) {
    PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("order", accounts.order(marketId, accountId, orderId))
        .addAttribute(
            "rounds",
            latest(
                Paging.all(
                        paging -> explanations.explanations(marketId, accountId, orderId, paging))
                    .map(
                        why ->
                            new ExplainedRound(
                                why, Chart.curves(why.curve(), why.price(), why.volume())))));
    return "order";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(PublicPages.MARKET + "/members")
  String members(@PathVariable String marketId, Model model) {
    PublicPages.frame(markets, marketId, model);
    model.addAttribute("members", Paging.all(members::members).toList());
    return "members";
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(PublicPages.MARKET + "/members/{memberId}")
  String member(
      @PathVariable String marketId,
      @PathVariable String memberId,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    MarketState market = PublicPages.frame(markets, marketId, model);
    model
        .addAttribute("member", members.member(memberId))
        .addAttribute("total", totals.consolidatedAccount(marketId, memberId))
        .addAttribute(
            "accounts",
            accounts.accounts(
                Caller.current(), marketId, memberId, null, Paging.of(ROWS_SHOWN, cursor)))
        .addAttribute(
            "coming",
            market.pending().ruleChanges().stream()
                .map(change -> RuleChangeView.of(change, /* inEffect= */ false))
                .toList());
    return "member";
  }

  private static <T> List<T> latest(Stream<T> oldestFirst) {
    return PublicPages.newestFirst(oldestFirst).stream().limit(ROWS_SHOWN).toList();
  }
}
