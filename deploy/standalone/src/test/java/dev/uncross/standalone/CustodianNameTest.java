package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CustodianNameTest {
  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  @Test
  void theNameIsOnThePayPageAndInLaterFilesOfItsOwnMarket() {
    TestMarket market = venue.market().open("ann", 0, "100.00");
    TestMarket other = venue.market().open("ann", 0, "0");
    String before = payOut(market, 1);
    assertThat(venue.operator.put(market.path() + "/custodian-name", "name", "x".repeat(71)).text())
        .contains("at most 70");
    venue
        .operator
        .put(market.path() + "/custodian-name", "name", "Stichting Bewaring Coöperatie")
        .ok();

    assertThat(payOut(market, 2))
        .containsPattern("<Dbtr>\\s*<Nm>Stichting Bewaring Coo?e?peratie</Nm>");
    assertThat(venue.operator.get(market.path() + "/payout-files/1").text())
        .isEqualTo(before)
        .contains("Sample Venue");
    assertThat(venue.operator.get("/markets/m1/accounts/ann/pay").ok().text())
        .contains("Stichting Bewaring Coöperatie");
    assertThat(venue.operator.get("/markets/" + other.id() + "/accounts/ann/pay").ok().text())
        .doesNotContain("Stichting");
    assertThat(venue.operator.read(market.path() + "/audit/verification").get("findings"))
        .isEmpty();
  }

  @Test
  void aPastedNameLosesWhatCannotBeSeenAndMustHaveSomethingLeft() {
    String route = venue.market().path() + "/custodian-name";

    for (String nothing : List.of("\u00a0", "\u200b", "\ufeff \u2003", "--")) {
      assertThat(venue.operator.put(route, "name", nothing).text()).contains("a letter or a digit");
    }
    assertThat(venue.operator.put(route, "name", "\u200bSample\u00a0 Custody\u00a0").ok().text())
        .contains("\"Sample Custody\"");
  }

  private String payOut(TestMarket market, int file) {
    market.post("/accounts/ann/withdrawals", "amount", "10.00").ok();
    market.post("/payout-files").ok();
    return venue.operator.get(market.path() + "/payout-files/" + file).ok().text();
  }
}
