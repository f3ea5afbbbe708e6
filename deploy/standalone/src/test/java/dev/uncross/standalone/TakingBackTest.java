package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a revoked round and a dividend on a past day look like to those who read the venue. */
class TakingBackTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market =
      venue.market().open("seller", 101, "0").open("buyer", 0, "1000.00");

  @Test
  void aRevokedRoundShowsAsSuchEverywhereAndSetsNoValue() {
    trade(1, "50.00");
    trade(100, "5.00");
    market.post("/rounds/2/revocation", "reason", "A missing zero").ok();

    assertThat(fields(market.read("/rounds/2"), "status", "price", "revocationReason"))
        .isEqualTo("REVOKED 5.00 A missing zero");
    assertThat(market.post("/rounds/2/revocation", "reason", "Again").code())
        .isEqualTo("CANNOT_REVOKE");
    assertThat(fields(market.read(""), "lastPrice")).isEqualTo("50.00");
    assertThat(fields(market.read("/accounts/seller/annual-statements/2027"), "value"))
        .isEqualTo("5000.00");
    assertThat(csv("/trades").lines().skip(1).map(row -> row.contains("CANC")))
        .containsExactly(false, true);
    assertThat(each(market.list("/accounts/seller/statement"), "kind", "holding"))
        .endsWith("SALE 0", "SALE_REVOKED 100");
    assertThat(each(market.list("/members/broker/executions"), "round", "revoked"))
        .containsExactly("1 false", "1 false", "2 true", "2 true");
    assertThat(
            each(
                venue
                    .asMember(TestVenue.MEMBER)
                    .read("/api/members/broker/feed?after=0")
                    .get("items"),
                "type"))
        .contains("ROUND_REVOKED", "EXECUTION_REVOKED");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
    venue.assertThatRebuildsChangeNothing();
  }

  @Test
  void aDividendOnAPastDayIsListedByHolder() {
    trade(1, "50.00");
    Instant recordAt = venue.now().plusSeconds(60);
    venue.moveTo(Amsterdam.format(recordAt.plusSeconds(60)));
    trade(10, "50.00");
    market
        .post(
            "/dividends",
            "amountPerCertificate",
            "1.00",
            "withholdingRate",
            "0.15",
            "recordAt",
            Amsterdam.format(recordAt),
            "payAt",
            Amsterdam.format(venue.now()))
        .ok();

    assertThat(
            each(
                market.list("/dividends/1/entitlements"),
                "accountId",
                "name",
                "certificates",
                "gross",
                "tax",
                "net"))
        .containsExactlyInAnyOrder(
            "seller Holder seller 100 100.00 15.00 85.00", "buyer Holder buyer 1 1.00 0.15 0.85");
    assertThat(csv("/dividends/1/entitlements"))
        .contains("seller,Holder seller,100,100.00,15.00,85.00");
  }

  private void trade(long quantity, String price) {
    market.sell("seller", quantity, price);
    market.buy("buyer", quantity, price);
    market.runRound();
  }

  private String csv(String suffix) {
    return venue.operator.with("Accept", "text/csv").get(market.path() + suffix).ok().text();
  }
}
