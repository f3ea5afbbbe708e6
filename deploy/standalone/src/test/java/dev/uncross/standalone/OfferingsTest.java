package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.SampleIbans;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An offering as its holders, its issuer and a member meet it over HTTP. */
class OfferingsTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market =
      venue.market().open("ann", 10, "2000.00").open("bob", 0, "1000.00");
  private final Client issuer = venue.as(new Caller(Role.ISSUER, "board", null, market.id(), null));

  @BeforeEach
  void openAnIssue() {
    market
        .operator()
        .put(market.path() + "/issuer", "name", "Sample Cooperative", "iban", SampleIbans.of(77))
        .ok();
    market
        .post(
            "/offerings",
            "kind",
            "ISSUE",
            "price",
            "10.00",
            "quantity",
            100,
            "guaranteed",
            10,
            "closesAt",
            "2027-02-01T12:00:00Z")
        .ok();
    apply("ann", 100);
    apply("bob", 40);
  }

  @Test
  void theWholeVenueKnowsASettledIssue() {
    market.buy("ann", 1, "10.00");
    assertThat(market.account("ann", "reservedCash")).isEqualTo("1015.03");
    market.post("/offerings/1/closure", "reason", "Full").ok();
    venue.settle();

    assertThat(fields(venue.anonymous().read(market.path() + "/offerings/1"), "status", "allotted"))
        .isEqualTo("SETTLED 100");
    assertThat(
            fields(
                market.read("/accounts/bob/applications/1"),
                "quantity",
                "allotted",
                "amount",
                "why",
                "totalAsked",
                "guarantee"))
        .isEqualTo("40 30 300.00 PRO_RATA 140 10");
    assertThat(market.account("ann", "cash", "reservedCash", "certificates"))
        .isEqualTo("1300.00 15.03 80");
    assertThat(
            each(
                market.list("/accounts/bob/invoices"),
                "number",
                "offering",
                "side",
                "quantity",
                "total"))
        .containsExactly("2 1 BUY 30 300.00");
    assertThat(market.operator().get(market.path("bob") + "/invoices/2?format=xml").ok().text())
        .contains("Subscription: 30 x", "Offering 1.");
    assertThat(each(market.list("/accounts/bob/statement"), "description"))
        .last()
        .asString()
        .contains("New certificates bought", "€10.00");
    assertThat(each(market.list("/accounts/bob/messages"), "kind"))
        .containsExactly("DEPOSIT", "OFFERING", "ALLOTMENT");
    assertThat(
            market
                .operator()
                .get(each(market.list("/accounts/bob/messages"), "document").get(2))
                .ok()
                .text())
        .startsWith("%PDF");
    assertThat(
            each(
                venue
                    .asMember(TestVenue.MEMBER)
                    .read("/api/members/broker/feed?limit=1000")
                    .get("items"),
                "marketId",
                "type"))
        .contains(
            Stream.of("OFFERING_OPENED", "APPLICATION_MADE", "APPLICATION_SETTLED")
                .map(type -> market.id() + " " + type)
                .toArray(String[]::new));
    assertThat(fields(market.read("/reconciliation"), "owedByIssuer", "paymentsUnderWay"))
        .isEqualTo("0.00 1000.00");
    market.post("/payout-files").ok();
    assertThat(market.operator().get(market.path() + "/payout-files/1").text())
        .contains("Sample Cooperative", SampleIbans.of(77), "1000.00");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void aRevocationGivesCreditNotesAndPutsTheIssuersDebtOnTheList() {
    market.post("/offerings/1/closure", "reason", "Full").ok();
    market.post("/payout-files").ok();
    market.post("/offerings/1/revocation", "reason", "The price was wrong").ok();
    venue.settle();

    assertThat(fields(market.read("/offerings/1"), "status", "reason"))
        .isEqualTo("REVOKED The price was wrong");
    assertThat(each(market.list("/accounts/bob/invoices"), "number", "creditsInvoice", "total"))
        .endsWith("4 2 -300.00");
    assertThat(each(market.read("/to-do").get("items"), "kind", "amount"))
        .contains("ISSUER_DEBT 1000.00");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void oneThatNamesAccountsIsShownAndToldOnlyToThose() {
    market
        .post(
            "/offerings",
            "kind",
            "BUY_BACK",
            "price",
            "10.00",
            "quantity",
            5,
            "closesAt",
            "2027-02-01T12:00:00Z",
            "accountIds",
            List.of("ann"))
        .ok();
    venue.settle();

    assertThat(
            Stream.of(
                    venue.anonymous(),
                    market.participant("bob"),
                    venue.asMember("rival"),
                    market.participant("ann"),
                    venue.asMember(TestVenue.MEMBER),
                    issuer)
                .map(client -> client.list(market.path() + "/offerings").size()))
        .containsExactly(1, 1, 1, 2, 2, 2);
    assertThat(
            Stream.of("ann", "bob")
                .map(
                    id ->
                        Collections.frequency(
                            each(market.list("/accounts/" + id + "/messages"), "kind"),
                            "OFFERING")))
        .containsExactly(2, 1);
  }

  @Test
  void theIssuerSeesWhoHoldsAndNoIbanAndChangesOnlyItsOwnAnnouncements() {
    market.post("/announcements", "title", "The operator's", "text", "News.").ok();
    issuer.post(market.path() + "/announcements", "title", "The board's", "text", "News.").ok();
    venue.settle();

    assertThat(
            Stream.of(
                    market.path() + "/register",
                    market.path() + "/register?format=csv",
                    "/markets/" + market.id() + "/issuer",
                    "/markets/" + market.id() + "/issuer?date=2027-01-04")
                .map(path -> issuer.get(path).ok().text()))
        .allMatch(text -> text.contains("ann") && !text.contains("TEST"));
    assertThat(fields(issuer.read(market.path() + "/offerings/1/funding"), "applications", "asked"))
        .isEqualTo("2 140");
    assertThat(
            Stream.of(1, 2)
                .map(
                    number ->
                        issuer
                            .post(
                                market.path() + "/announcements/" + number + "/withdrawal",
                                "reason",
                                "x")
                            .status()))
        .containsExactly(403, 200);
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  private void apply(String accountId, int quantity) {
    market
        .participant(accountId)
        .put(market.path(accountId) + "/applications/1", "quantity", quantity)
        .ok();
  }
}
