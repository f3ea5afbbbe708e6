package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * A holder's figures for a year. The venue has one market, as each runs every round of that year.
 */
class AnnualStatementTest {
  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);
  private final TestMarket market = venue.market().open("a", 10, "1000.00").open("b", 20, "0");

  @Test
  void itStaysAsItWasAtTheYearsEndAndOtherYearsHaveNone() {
    market.buy("a", 10, "50.00");
    market.sell("b", 10, "50.00");
    market.runRound();
    payADividendInAMinute();
    letTheMarketRest();
    venue.moveTo("2028-01-10T10:00:00+01:00");
    market.deposit("a", "7.00").ok();

    assertThat(
            TestMarket.fields(
                statementOf(2027).ok().json(),
                "certificates",
                "cash",
                "value",
                "dividendsGross",
                "taxWithheld",
                "fees"))
        .isEqualTo("20 527.50 1000.00 40.00 6.00 6.50");
    assertThat(Stream.of(2026, 2029).map(year -> statementOf(year).status())).containsOnly(404);
  }

  private void payADividendInAMinute() {
    String soon = Amsterdam.format(venue.now().plusSeconds(60));
    market
        .post(
            "/dividends",
            "amountPerCertificate",
            "2",
            "withholdingRate",
            "0.15",
            "recordAt",
            soon,
            "payAt",
            soon)
        .ok();
  }

  private void letTheMarketRest() {
    market
        .post(
            "/rule-changes",
            "rules",
            Client.object("idleCashWorkingDays", null, "weeksBetweenRounds", 52),
            "urgentGround",
            "A test")
        .ok();
  }

  private Reply statementOf(int year) {
    return venue.operator.get(market.path("a") + "/annual-statements/" + year);
  }
}
