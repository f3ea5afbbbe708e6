package dev.uncross.query.venue.task;

import static dev.uncross.query.venue.task.Task.Scope.ACCOUNT;
import static dev.uncross.query.venue.task.Task.Scope.MARKET;

import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.query.custody.offering.ApplicationView;
import dev.uncross.query.custody.offering.OfferingQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.message.announcement.AnnouncementQueries;
import dev.uncross.shared.offering.OfferingKind;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** What the operator does for the issuer, and what a holder does with an offering. */
@Component
@Order(7)
record OfferingTasks(OfferingQueries offerings, AnnouncementQueries announcements, Bars bars)
    implements Tasks.Source {
  private static final String GROUP = "The issuer";
  private static final String PAGE = "/markets/{market}/issuer";
  private static final Role[] OWNERS = {Role.PARTICIPANT, Role.MEMBER, Role.OPERATOR};

  private record Asked(long quantity) {}

  @Override
  public List<Task> tasks() {
    Field reason = Field.reason().hint("Whoever can see the offering can read this.");
    return List.of(
        new Task(MARKET, "issuer", "Set the issuer", "PUT M/issuer")
            .under(GROUP)
            .intro(
                "The proceeds of an issue, and what a buy-back does not use, are paid to this name and IBAN.")
            .asks(
                Field.text("name", "Name").now(ofIssuer(OfferingQueries.IssuerView::name)),
                Field.of("iban", "IBAN", Kind.IBAN).now(ofIssuer(OfferingQueries.IssuerView::iban)))
            .shows("Waiting payments to it, which another IBAN holds", "{waitingPayments:count}")
            .says("The issuer is set.")
            .backTo(PAGE),
        new Task(MARKET, "offering", "Open an issue or a buy-back", "POST M/offerings")
            .under(GROUP)
            .intro(
                "Holders are told at once. To give them documents, make an announcement first and add the documents to that.")
            .asks(
                Field.choice(
                    "kind",
                    "The issuer",
                    "ISSUE",
                    "Sells new certificates",
                    "BUY_BACK",
                    "Buys certificates back"),
                Field.of("price", "Price per certificate", Kind.MONEY),
                Field.of("quantity", "Certificates, at most", Kind.WHOLE),
                Field.of("closesAt", "Closes at", Kind.MOMENT),
                Field.of("guaranteed", "Guaranteed to each applicant", Kind.WHOLE)
                    .optional()
                    .hint("If more is asked than there is, each gets this first."),
                Field.of("minimum", "Lapses if fewer are asked than", Kind.WHOLE).optional(),
                Field.of("accountIds", "Only for these accounts", Kind.ACCOUNTS)
                    .optional()
                    .hint("Their ids, with commas between them."),
                Field.of(
                        "announcement", "Number of the announcement with its documents", Kind.WHOLE)
                    .optional())
            .about(this::lastAnnouncement)
            .shows("All of it comes to", "{total:money}")
            .says("Open it", "Offering {number} is open.")
            .backTo(PAGE),
        ending(
                "close-offering",
                "Close an offering now",
                "closure",
                "It is allotted and settled at once, unless it lapses or waits for the issuer's money.",
                Field.reason())
            .says(
                "Close it",
                "The offering is closed. The issuer's page shows what has become of it."),
        ending(
                "cancel-offering",
                "Cancel an offering",
                "cancellation",
                "Every application is freed and its holder told. The issuer's money goes back to it.",
                reason)
            .says("Cancel it", "The offering is cancelled."),
        new Task(
                MARKET, "revoke-offering", "Revoke an offering", "POST M/offerings/{of}/revocation")
            .intro(
                "Every allotment is undone, with a credit note. A payment to the issuer that still waits is cancelled.")
            .about(this::terms)
            .asks(reason)
            .shows("Allotments undone", "{allotments:count}")
            .shows("Certificates", "{certificates:count}")
            .shows("Accounts then owe", "{owed:money}")
            .shows("The issuer then owes", "{owedByIssuer:money}")
            .says("Revoke it", "The offering is revoked.")
            .backTo(PAGE),
        new Task(MARKET, "pay-issuer", "Pay the issuer anew", "POST M/offerings/{of}/payments")
            .about(
                (review, place) ->
                    offerings
                        .issuer(place.theMarket().marketId())
                        .ifPresent(
                            issuer ->
                                review.row(
                                    "To", issuer.name() + ", " + place.f().iban(issuer.iban()))))
            .shows("Amount", "{amount:money}")
            .says(
                "Make the payment",
                "The payment is booked. Payments shows whether it is ready for the next payout file.")
            .backTo(PAGE),
        new Task(ACCOUNT, "apply", "@apply.title", "PUT A/applications/{of}")
            .by(OWNERS)
            .barredBy(
                Bars.CLOSED
                    .or(Bars.FROZEN.unless(place -> place.caller().role() == Role.OPERATOR))
                    .or(bars.member())
                    .or(Bars.SUSPENDED)
                    .unless(place -> standing(place).isPresent()))
            .intro("@apply.intro")
            .about(this::termsAndMeans)
            .asks(
                Field.of("quantity", "@order.quantity", Kind.WHOLE)
                    .now(place -> standing(place).map(ApplicationView::quantity).orElse(null)))
            .checks(Asked.class, this::cost)
            .says("@apply.confirm", "@apply.done"),
        new Task(ACCOUNT, "unapply", "@unapply.title", "DELETE A/applications/{of}")
            .by(OWNERS)
            .about(
                (review, place) -> {
                  terms(review, place);
                  standing(place)
                      .ifPresent(
                          application ->
                              review.row(
                                  "@application.yours", place.f().count(application.quantity())));
                })
            .says("@unapply.title", "@unapply.done"));
  }

  private Task ending(String id, String title, String route, String intro, Field reason) {
    return new Task(MARKET, id, title, "POST M/offerings/{of}/" + route)
        .intro(intro)
        .about(this::terms)
        .asks(reason)
        .shows("Applications", "{applications:count}")
        .shows("Certificates asked", "{asked:count}")
        .shows("Paid in by the issuer", "{funded:money}")
        .backTo(PAGE);
  }

  private Place.Fact ofIssuer(Function<OfferingQueries.IssuerView, String> part) {
    return place -> offerings.issuer(place.theMarket().marketId()).map(part).orElse(null);
  }

  private void lastAnnouncement(Review review, Place place) {
    Paging.all(paging -> announcements.announcements(place.theMarket().marketId(), paging))
        .filter(each -> each.withdrawnAt() == null)
        .reduce((earlier, later) -> later)
        .ifPresent(
            last -> review.row("The last announcement", last.number() + ": " + last.title()));
  }

  private OfferingQueries.OfferingView offering(Place place) {
    return offerings.offering(place.caller(), place.theMarket().marketId(), place.ofNumber());
  }

  private void terms(Review review, Place place) {
    OfferingQueries.OfferingView offering = offering(place);
    review.row("@offering.title", place.f().say("offering." + offering.kind(), offering.number()));
    offering.terms(place.f()).forEach(fact -> review.row(fact.label(), fact.value()));
  }

  private Optional<ApplicationView> standing(Place place) {
    return offerings.stakesOf(place.theMarket().marketId(), place.theAccount().accountId()).stream()
        .map(OfferingQueries.Stake::application)
        .filter(
            application ->
                application != null
                    && application.offering() == place.ofNumber()
                    && application.stands())
        .findAny();
  }

  private void termsAndMeans(Review review, Place place) {
    terms(review, place);
    Balances held = place.theAccount().position();
    if (offering(place).kind() == OfferingKind.ISSUE) {
      review.row("@order.freeCash", place.f().euros(held.freeCash()));
    } else {
      review.row(
          "@order.freeCertificates",
          place.f().count(held.certificates() - held.reservedCertificates()));
    }
  }

  /** More than the whole offering is for the dry run to refuse. */
  private void cost(Review review, Place place, Asked asked) {
    OfferingQueries.OfferingView offering = offering(place);
    if (asked.quantity() <= offering.quantity()) {
      review.row(
          "@apply.total." + offering.kind(),
          place.f().euros(offering.price().times(asked.quantity())));
    }
  }
}
