package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static java.util.stream.Collectors.toSet;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.document.Movement;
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
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
    Stories stories,
    List<Panels> panels) {
  static final String ACCOUNT = PublicPages.MARKET + "/accounts/{accountId}";

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(ACCOUNT)
  String account(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestAttribute Formats f,
      Model model) {
    Place place = places.at(Map.of("marketId", marketId, "accountId", accountId), null, f, model);
    Shortlist<Movement> movements =
        Shortlist.of(
            "statement",
            count ->
                PublicPages.newestFirst(
                    statements.lastMovements(marketId, accountId, count, f).stream()));
    List<Invoice> issued =
        Paging.all(paging -> invoices.invoices(marketId, accountId, paging)).toList();
    model
        .addAttribute("holding", holdings.of(marketId, accountId, f))
        .addAttribute("panels", Panels.of(panels, each -> each.onAccount(marketId, accountId)))
        .addAttribute("tasks", tasks.offered(place))
        .addAttribute("person", owners.personOf(marketId, accountId).orElse(null))
        .addAttribute("can", tasks.possible(place))
        .addAttribute("noOrders", tasks.whyNot(place, "change"))
        .addAttribute("names", places.namesIn(marketId))
        .addAttribute(
            "freeze",
            place.theAccount().frozenAt() == null
                ? null
                : stories.ofFreeze(marketId, accountId, f).orElse(null))
        .addAttribute(
            "messages",
            inboxes.latest(Streams.account(marketId, accountId), Paging.of(3, null)).items())
        .addAttribute("refusedEmail", inboxes.refusedEmail(marketId, accountId).orElse(null))
        .addAttribute("today", Amsterdam.dateOf(place.now()))
        .addAttribute("years", annual.years(marketId, accountId))
        .addAttribute("undone", undoneAmong(movements.items(), issued))
        .addAttribute(
            "orders",
            Shortlist.of("orders", count -> stories.ordersOf(marketId, accountId, count, f)))
        .addAttribute("movements", movements)
        .addAttribute("invoices", Shortlist.of("documents", issued.stream()));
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
        .addAttribute("story", stories.ofOrder(marketId, accountId, orderId, f))
        .addAttribute(
            "rounds",
            PublicPages.newestFirst(
                Paging.all(
                        paging -> explanations.explanations(marketId, accountId, orderId, paging))
                    .map(facts -> Why.of(facts, f))));
    return "order";
  }

  /** The deposits' ids and the invoices' numbers that cannot be reversed again. */
  private static Set<String> undoneAmong(List<Movement> movements, List<Invoice> issued) {
    return Stream.concat(
            movements.stream()
                .filter(move -> move.kind() == MovementKind.DEPOSIT_REVERSED)
                .map(Movement::reference),
            issued.stream().map(Invoice::creditsInvoice))
        .filter(Objects::nonNull)
        .map(Object::toString)
        .collect(toSet());
  }
}
