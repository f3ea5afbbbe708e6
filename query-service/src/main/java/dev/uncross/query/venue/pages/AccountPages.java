package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.invoice.InvoiceQueries;
import dev.uncross.query.account.statement.AnnualQueries;
import dev.uncross.query.account.statement.StatementQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.message.inbox.InboxQueries;
import dev.uncross.query.trading.explanation.ExplanationQueries;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.query.venue.task.Tasks;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;

/** One account, for its holder and for staff. */
@Controller
record AccountPages(
    Places places,
    Tasks tasks,
    Holdings holdings,
    AccountOwners owners,
    AccountQueries accounts,
    StatementQueries statements,
    AnnualQueries annual,
    InvoiceQueries invoices,
    ExplanationQueries explanations,
    InboxQueries inboxes,
    List<Panels> panels) {
  static final String ACCOUNT = PublicPages.MARKET + "/accounts/{accountId}";
  private static final int ROWS_SHOWN = 50;

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(ACCOUNT)
  String account(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestAttribute Formats f,
      Model model) {
    Place place = places.at(Map.of("marketId", marketId, "accountId", accountId), null, f, model);
    model
        .addAttribute("holding", holdings.of(marketId, accountId, f))
        .addAttribute("panels", Panels.of(panels, each -> each.onAccount(marketId, accountId)))
        .addAttribute("tasks", tasks.offered(place))
        .addAttribute("person", owners.personOf(marketId, accountId).orElse(null))
        .addAttribute("bookOpen", place.theMarket().isOpenAt(place.now()))
        .addAttribute(
            "messages",
            inboxes.latest(Streams.account(marketId, accountId), Paging.of(3, null)).items())
        .addAttribute("refusedEmail", inboxes.refusedEmail(marketId, accountId).orElse(null))
        .addAttribute("today", Amsterdam.dateOf(place.now()))
        .addAttribute("years", annual.years(marketId, accountId))
        .addAttribute("orders", accounts.lastOrders(marketId, accountId, ROWS_SHOWN))
        .addAttribute(
            "movements",
            latest(statements.lastMovements(marketId, accountId, ROWS_SHOWN, f).stream()))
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
      @RequestAttribute Formats f,
      Model model) {
    places.at(Map.of("marketId", marketId), null, f, model);
    model
        .addAttribute("order", accounts.order(marketId, accountId, orderId))
        .addAttribute(
            "rounds",
            latest(
                Paging.all(
                        paging -> explanations.explanations(marketId, accountId, orderId, paging))
                    .map(facts -> Why.of(facts, f))));
    return "order";
  }

  private static <T> List<T> latest(Stream<T> oldestFirst) {
    return PublicPages.newestFirst(oldestFirst).stream().limit(ROWS_SHOWN).toList();
  }
}
