package dev.uncross.query.venue.task;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.query.venue.task.Task.Scope.MARKET;
import static dev.uncross.query.venue.task.Task.Scope.VENUE;
import static java.util.Objects.requireNonNull;

import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.query.machinery.text.Formats;
import dev.uncross.query.oversight.approval.ApprovalQueries;
import dev.uncross.query.oversight.surveillance.AlertQueries;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** What is done to the venue as a whole, and compliance's review. */
@Component
@Order(5)
class VenueTasks implements Tasks.Source {
  private static final String VENUE_WIDE = "The venue";
  private static final Pattern MARKET_IN_ROUTE = Pattern.compile("/api/markets/([^/]+)");
  private static final Pattern ACCOUNT_IN_ROUTE = Pattern.compile("/accounts/([^/]+)");
  private static final int MAX_ROWS = 60;

  private final ApprovalQueries approvals;
  private final AlertQueries alerts;
  private final Places places;

  private final ObjectProvider<Tasks> catalogue;

  VenueTasks(
      ApprovalQueries approvals,
      AlertQueries alerts,
      Places places,
      ObjectProvider<Tasks> catalogue) {
    this.catalogue = catalogue;
    this.approvals = approvals;
    this.alerts = alerts;
    this.places = places;
  }

  @Override
  public List<Task> tasks() {
    return List.of(
        new Task(VENUE, "market", "Create a market", "POST /api/markets")
            .under(VENUE_WIDE)
            .intro("It begins with its book open, under the default rules, which you can change.")
            .asks(
                Field.text("name", "Name"),
                Field.text("marketId", "Id")
                    .hint("Short, for addresses and files. It cannot be changed."),
                Field.text("custodianIban", "The custodian's IBAN")
                    .hint("Holders pay into this account. Each market needs its own."),
                Field.text("isin", "ISIN").optional(),
                Field.of("technicalMidPrice", "Technical mid price", Kind.MONEY).optional(),
                Field.of("issuedCertificates", "Certificates issued", Kind.WHOLE).optional())
            .says("Create the market", "The market is created.")
            .backTo("/markets/{marketId}/operator"),
        new Task(VENUE, "member", "Admit a member", "POST /api/members")
            .under(VENUE_WIDE)
            .asks(
                Field.text("name", "Name"),
                Field.text("memberId", "Id").hint("As in its tokens. It cannot be changed."),
                Field.text("lei", "LEI").optional())
            .says("Admit the member", "The member is admitted."),
        new Task(VENUE, "approve", "Approve a proposal", "POST /api/approvals/{of}/approval")
            .about(this::proposal)
            .says("Approve, and carry it out", "It is carried out.")
            .backTo("/approvals"),
        new Task(VENUE, "reject", "Reject a proposal", "POST /api/approvals/{of}/rejection")
            .about(this::proposal)
            .asks(Field.reason())
            .says("Reject it", "It is rejected.")
            .backTo("/approvals"),
        new Task(VENUE, "rebuild", "Rebuild a read model", "POST /api/projections/{of}/rebuild")
            .intro("It is made anew from the journal, while the old one goes on answering.")
            .shows("Read model", "{projection:words}")
            .says("Rebuild", "The rebuild has begun.")
            .backTo("/projections"),
        new Task(MARKET, "review", "Review an alert", "POST M/alerts/{of}/review")
            .by(COMPLIANCE)
            .about(this::alert)
            .asks(
                Field.choice(
                    "outcome",
                    "Outcome",
                    "DISMISSED",
                    "Dismissed",
                    "REPORTED",
                    "Reported to the authority"),
                Field.text("note", "Why"))
            .says("Save the review", "The review is saved.")
            .backTo("/markets/{market}/alerts"));
  }

  private void alert(Review review, Place place) {
    String id = requireNonNull(place.of());
    Alert alert =
        alerts
            .alert(place.theMarket().marketId(), id.matches("\\d{1,18}") ? Long.parseLong(id) : 0)
            .alert();
    review.row(
        "Round " + alert.round(),
        place.f().words(alert.kind()) + ": " + String.join(", ", alert.accountIds()));
  }

  /** Any write may be proposed, so its request and dry run are shown field by field. */
  private void proposal(Review review, Place place) {
    ApprovalQueries.Approval proposal = approvals.approval(requireNonNull(place.of()));
    Matcher market = MARKET_IN_ROUTE.matcher(proposal.route());
    String marketId = market.find() ? market.group(1) : "";
    review.row("What", catalogue.getObject().titleOf(proposal.route()));
    Matcher account = ACCOUNT_IN_ROUTE.matcher(proposal.route());
    review.row(
        account.find() ? "Account" : "Where",
        account.find(0)
            ? shown("accountId", Json.API.valueToTree(account.group(1)), marketId, place.f())
                + " in "
                + marketId
            : proposal.route());
    review.row("Proposed by", proposal.proposedBy() + ", " + place.f().time(proposal.proposedAt()));
    Stream.concat(
            rowsOf("", "", proposal.request(), marketId, place.f()),
            rowsOf("Result: ", "", proposal.dryRun(), marketId, place.f()))
        .distinct()
        .limit(MAX_ROWS)
        .forEach(review.rows::add);
  }

  private Stream<Review.Row> rowsOf(
      String prefix, String name, @Nullable JsonNode value, String marketId, Formats f) {
    if (value == null || Kind.isNothing(value)) {
      return Stream.empty();
    } else if (value.isObject()) {
      return value.properties().stream()
          .flatMap(field -> rowsOf(prefix, field.getKey(), field.getValue(), marketId, f));
    } else if (value.isArray()) {
      return value.valueStream().flatMap(item -> rowsOf(prefix, name, item, marketId, f));
    }
    return Stream.of(new Review.Row(prefix + f.words(name), shown(name, value, marketId, f), null));
  }

  private String shown(String name, JsonNode value, String marketId, Formats f) {
    String text = value.asString();
    if (name.matches("accountId|from|to|id")) {
      try {
        return places.nameOf(marketId, text);
      } catch (Refusal noAccount) {
        return text;
      }
    } else if (value.isString()
        && text.matches("-?\\d+(\\.\\d+)?")
        && name.matches(".*Rate|collar|priceBand")) {
      return Kind.PERCENT.show(value, f);
    } else if (value.isString() && text.matches("-?\\d+\\.\\d+")) {
      return Kind.MONEY.show(value, f);
    }
    return value.isIntegralNumber() ? f.count(value.asLong()) : text;
  }
}
