package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static dev.uncross.plumbing.access.Role.PERSON;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.document.OperatorDetails;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.register.newcomer.NewcomerQueries;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.newcomer.RequestStatus;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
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
    MarketQueries markets,
    NewcomerQueries newcomers) {
  /**
   * A market in which a person can ask for an account, or has. The status is that of their last
   * request.
   */
  public record Door(MarketView market, boolean open, @Nullable RequestStatus status) {}

  @Allowed({PARTICIPANT, PERSON})
  @GetMapping("/me")
  String me(@RequestAttribute Formats f, Model model) {
    List<Holdings.Holding> all =
        owners.accountsOf(Caller.current()).stream()
            .map(account -> holdings.of(account.marketId(), account.accountId(), f))
            .toList();
    List<Money> values =
        all.stream().map(Holdings.Holding::value).filter(Objects::nonNull).toList();
    Caller caller = Caller.current();
    List<Door> doors =
        markets.states().stream()
            .filter(
                market ->
                    caller.role() == Role.PERSON
                        && all.stream()
                            .noneMatch(own -> own.market().marketId().equals(market.marketId())))
            .map(
                market ->
                    new Door(
                        MarketView.of(market),
                        newcomers.state(market.marketId()).memberId() != null,
                        newcomers
                            .statusOf(market.marketId(), caller.subject())
                            .filter(status -> status != RequestStatus.ACCEPTED)
                            .orElse(null)))
            .filter(door -> door.open() || door.status() != null)
            .toList();
    model
        .addAttribute("holdings", all)
        .addAttribute("doors", doors)
        .addAttribute(
            "total",
            all.size() > 1 && values.size() == all.size() ? Money.sum(values.stream()) : null);
    return "me";
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(AccountPages.ACCOUNT + "/pay")
  String pay(@PathVariable Map<String, String> path, @RequestAttribute Formats f, Model model) {
    Place place = places.at(path, null, f, model);
    String payee = operator.current().name();
    String iban = operator.custodianIban(place.theMarket());
    model
        .addAttribute("payee", payee)
        .addAttribute("iban", iban)
        .addAttribute("code", PaymentCode.of(payee, iban, place.theAccount().paymentReference()));
    return "pay";
  }
}
