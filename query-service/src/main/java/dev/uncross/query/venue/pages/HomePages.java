package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static dev.uncross.plumbing.access.Role.PERSON;
import static java.util.stream.Collectors.toSet;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.document.OperatorDetails;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.shared.money.Money;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;

/** A holder's first page, and where to pay. */
@Controller
record HomePages(
    Holdings holdings,
    AccountOwners owners,
    Places places,
    OperatorDetails operator,
    List<Panels> panels) {

  @Allowed({PARTICIPANT, PERSON})
  @GetMapping("/me")
  String me(@RequestAttribute Formats f, Model model) {
    List<Holdings.Holding> all =
        owners.accountsOf(Caller.current()).stream()
            .map(account -> holdings.of(account.marketId(), account.accountId(), f))
            .toList();
    List<Money> values =
        all.stream().map(Holdings.Holding::value).filter(Objects::nonNull).toList();
    Set<String> marketIds = all.stream().map(own -> own.market().marketId()).collect(toSet());
    model
        .addAttribute("holdings", all)
        .addAttribute("panels", Panels.of(panels, each -> each.onHome(marketIds)))
        .addAttribute(
            "total",
            all.size() > 1 && values.size() == all.size() ? Money.sum(values.stream()) : null);
    return "me";
  }

  /** From a market's page to the holder's ticket, if it is clear which account that is for. */
  @Allowed({PARTICIPANT, PERSON})
  @GetMapping("/me/{marketId}/order")
  void order(
      @PathVariable String marketId, @RequestAttribute Formats f, HttpServletResponse response) {
    List<Holdings.Holding> own =
        owners.accountsOf(Caller.current()).stream()
            .filter(account -> account.marketId().equals(marketId))
            .map(account -> holdings.of(marketId, account.accountId(), f))
            .toList();
    SessionCookie.redirect(
        response,
        own.size() != 1
            ? "/me"
            : own.get(0).href() + (own.get(0).account().openOrder() == null ? "/tasks/order" : ""));
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(AccountPages.ACCOUNT + "/pay")
  String pay(@PathVariable Map<String, String> path, @RequestAttribute Formats f, Model model) {
    Place place = places.at(path, null, f, model);
    String payee = operator.custodianName(place.theMarket());
    String iban = operator.custodianIban(place.theMarket());
    model
        .addAttribute("payee", payee)
        .addAttribute("iban", iban)
        .addAttribute("code", PaymentCode.of(payee, iban, place.theAccount().paymentReference()));
    return "pay";
  }
}
