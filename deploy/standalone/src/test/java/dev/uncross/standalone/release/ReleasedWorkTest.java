package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.testing.Release;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What users left unfinished in the second release can be finished in this version. */
class ReleasedWorkTest {
  private static final Release RELEASE = Release.numbered(2);

  @AutoClose private static TestVenue venue;

  @BeforeAll
  static void open() throws Exception {
    venue = ReleasedVenue.open(RELEASE);
  }

  @Test
  void pendingProposalsStillHaveTheirFigures() {
    Client second = venue.as(new Caller(Role.OPERATOR, "second", null, null, null));
    List<String> pending = each(second.list("/api/approvals?status=PENDING"), "approvalId");

    pending.forEach(id -> second.post("/api/approvals/" + id + "/approval").ok());

    assertThat(pending).hasSize(6);
    assertThat(
            each(
                venue.existing("proposals").list("/accounts"),
                "cash",
                "certificates",
                "reservedCertificates"))
        .containsExactly("750.00 103 0", "10.00 97 1", "0.00 100 10");
  }

  @Test
  void aHalfCancelledDividendIsTakenBackFromTheRestAndAHalfSettledRoundCanThenBeRevoked() {
    TestMarket market = venue.existing("undone");
    assertThat(fields(market.read("/totals"), "cash")).isEqualTo("100.00");
    venue.fault.remove();
    venue.settle();
    assertThat(each(market.list("/accounts"), "cash", "feesOwed")).containsOnly("0.00 0.00");

    TestMarket crowd = venue.existing("crowd");
    crowd.post("/rounds/1/revocation", "reason", "A typo").ok();
    assertThat(
            each(crowd.list("/accounts"), "cash", "certificates").subList(0, ReleaseStory.SELLERS))
        .containsOnly("0.00 10");
    assertThat(fields(crowd.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void aLinkedHolderStillHasTheAccount() {
    assertThat(
            each(venue.asPerson(ControlsStory.LINKED).read("/api/me").get("accounts"), "accountId"))
        .containsExactly("ann");
  }

  @Test
  void anInvitationStillLinks() {
    Reply linked =
        venue
            .asPerson("new")
            .post("/api/me/accounts", "code", RELEASE.text("keepsakes/invitation"));

    assertThat(fields(linked.ok().json(), "accountId")).isEqualTo("bob");
  }

  @Test
  void aFrozenAccountIsStillFrozen() {
    assertThat(venue.existing("controls").order("cyd", "SELL", 1, "10.00").code())
        .isEqualTo("ACCOUNT_FROZEN");
  }

  @Test
  void anAlertKeepsItsReview() {
    assertThat(venue.compliance().list("/api/markets/controls/alerts").get(0).toString())
        .contains("DISMISSED", "Looked into it");
  }
}
