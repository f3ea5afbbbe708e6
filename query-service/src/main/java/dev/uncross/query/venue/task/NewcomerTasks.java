package dev.uncross.query.venue.task;

import static dev.uncross.query.venue.task.Task.Scope.MARKET;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.register.newcomer.NewcomerQueries;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Asking for an account, and what staff do with that. */
@Component
@Order(8)
record NewcomerTasks(Places places, NewcomerQueries newcomers) implements Tasks.Source {
  private static final String GROUP = "Newcomers";
  private static final String PAGE = "/markets/{market}/newcomers";

  private record Consent(boolean acceptsRules) {}

  @Override
  public List<Task> tasks() {
    return List.of(
        new Task(MARKET, "take-newcomers", "Let newcomers ask for an account", "PUT M/newcomers")
            .under(GROUP)
            .intro(
                "Anybody who signs in can then ask. You or this member accept or refuse each request, after your own checks.")
            .asks(
                Field.choice("memberId", "The member that takes them")
                    .among(place -> places.activeMembers())
                    .now(this::taker))
            .says("Take requests", "The market takes requests for an account.")
            .backTo(PAGE),
        new Task(MARKET, "stop-newcomers", "Take no more requests", "DELETE M/newcomers")
            .under(GROUP)
            .when(place -> taker(place) != null)
            .shows("Requests that wait", "{waiting:count}")
            .says("The market takes no more requests.")
            .backTo(PAGE),
        new Task(MARKET, "request", "@request.title", "POST M/account-requests")
            .by(Role.PERSON)
            .intro("@request.intro")
            .about(NewcomerTasks::fees)
            .asks(
                Field.text("name", "@request.name"),
                Field.text("address.street", "@details.street"),
                Field.text("address.postalCode", "@details.postalCode"),
                Field.text("address.city", "@details.city"),
                Field.text("address.country", "@details.country").hint("@details.countryHint"),
                Field.of("iban", "IBAN", Kind.IBAN).hint("@request.ibanHint"),
                Field.of("email", "@details.email", Kind.EMAIL),
                Field.of("acceptsRules", "@request.rules", Kind.YES_NO)
                    .among("true", "@request.accept", "false", "@request.decline"))
            .checks(
                Consent.class,
                (review, place, typed) -> {
                  review.body.put("language", place.f().language().name());
                  review
                      .body
                      .withObjectProperty("address")
                      .put(
                          "country",
                          review.body.at("/address/country").asString().toUpperCase(Locale.ROOT));
                  if (!typed.acceptsRules()) {
                    review.mistakes.put("acceptsRules", place.f().say("request.mustAccept"));
                  }
                })
            .says("@request.confirm", "@request.done")
            .backTo("/me"),
        new Task(
                MARKET,
                "accept-request",
                "Accept a request",
                "POST M/account-requests/{of}/acceptance")
            .by(Role.OPERATOR, Role.MEMBER)
            .intro(
                "The venue has checked none of this. The account is opened with these details, and whoever asked can use it at once.")
            .about(this::request)
            .asks(
                Field.text("accountId", "Account id")
                    .optional()
                    .hint("Without one, the venue makes one up."))
            .shows("Account", "{accountId}")
            .says(
                "Open the account",
                "The account is open. Its holder is asked to confirm the e-mail address.")
            .backTo(PAGE),
        new Task(
                MARKET,
                "refuse-request",
                "Refuse a request",
                "POST M/account-requests/{of}/refusal")
            .by(Role.OPERATOR, Role.MEMBER)
            .intro(
                "Its details are erased. The venue writes to nobody at an unconfirmed address, so tell the person yourself first.")
            .about(this::request)
            .says("Refuse and erase it", "The request is refused and erased.")
            .backTo(PAGE));
  }

  private @Nullable String taker(Place place) {
    return newcomers.state(place.theMarket().marketId()).memberId();
  }

  private static void fees(Review review, Place place) {
    JsonNode rules = Json.API.valueToTree(place.theMarket().rules());
    Stream.of("standardFee", "executionFeeRate", "transferFee")
        .forEach(name -> review.row("@setting." + name, place.f().setting(name, rules.get(name))));
  }

  private void request(Review review, Place place) {
    NewcomerQueries.AccountRequest request =
        Paging.all(
                paging -> newcomers.requests(place.caller(), place.theMarket().marketId(), paging))
            .filter(each -> each.requestId().equals(place.of()))
            .findAny()
            .orElseThrow(() -> Refusal.notFound("A request " + place.of() + " that waits"));
    review.row("Name", request.name());
    review.row("Address", place.f().address(request.address()));
    review.row("IBAN", place.f().iban(request.iban()));
    review.row("E-mail address", request.email());
  }
}
