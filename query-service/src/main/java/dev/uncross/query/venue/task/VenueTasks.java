package dev.uncross.query.venue.task;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.query.venue.task.Task.Scope.MARKET;
import static dev.uncross.query.venue.task.Task.Scope.VENUE;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.query.oversight.surveillance.AlertQueries;
import java.util.List;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** What is done to the venue as a whole, and compliance's review. */
@Component
@Order(5)
class VenueTasks implements Tasks.Source {
  private static final String VENUE_WIDE = "The venue";
  private final ProposalRows proposals;
  private final AlertQueries alerts;

  VenueTasks(ProposalRows proposals, AlertQueries alerts) {
    this.proposals = proposals;
    this.alerts = alerts;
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
                Field.of("custodianIban", "The custodian's IBAN", Kind.IBAN)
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
                Field.text("lei", "LEI").optional(),
                Field.of("email", "E-mail address", Kind.EMAIL)
                    .optional()
                    .hint("For notices of rule changes and suspensions."))
            .says("Admit the member", "The member is admitted."),
        new Task(VENUE, "approve", "Approve a proposal", "POST /api/approvals/{of}/approval")
            .about((review, place) -> proposals.describe(review, place, /* approving= */ true))
            .says("Approve, and carry it out", "It is carried out.")
            .backTo("/approvals"),
        new Task(VENUE, "reject", "Reject a proposal", "POST /api/approvals/{of}/rejection")
            .about((review, place) -> proposals.describe(review, place, /* approving= */ false))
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
                Field.of("note", "Why", Kind.PROSE))
            .says("Save the review", "The review is saved.")
            .backTo("/markets/{market}/alerts"));
  }

  private void alert(Review review, Place place) {

    Alert alert = alerts.alert(place.theMarket().marketId(), place.ofNumber()).alert();
    review.row(
        "Round " + alert.round(),
        place.f().words(alert.kind()) + ": " + String.join(", ", alert.accountIds()));
  }
}
