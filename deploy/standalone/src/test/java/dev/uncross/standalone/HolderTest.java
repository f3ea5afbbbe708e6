package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Invitations and the year's statement, over HTTP. */
class HolderTest {
  @AutoClose
  private static final TestVenue venue =
      TestVenue.at(TestVenue.MONDAY, "uncross.orders-per-second", 1);

  private final TestMarket market = venue.market().open("a", 10, "1000.00").open("b", 20, "0");

  @Test
  void aCodeWorksOnceUntilItsLinkEndsAndIsStoredNowhere() {
    Client ann = venue.asPerson("ann@holders.example");
    String replaced = invite("a");
    Client repeating = venue.operator.with("Idempotency-Key", "invite-a");
    String code =
        repeating.post(market.path("a") + "/invitations").ok().json().get("code").asString();
    assertThat(repeating.post(market.path("a") + "/invitations").json().get("code").asString())
        .isEqualTo(code);
    assertThat(
            Stream.of(replaced, code, code, invite("b"))
                .map(each -> ann.post("/api/me/accounts", "code", each).status()))
        .containsExactly(409, 201, 409, 201);
    assertThat(venue.asPerson("eve").post("/api/me/accounts", "code", code).status())
        .isEqualTo(409);
    assertThat(TestMarket.each(ann.read("/api/me").get("accounts"), "accountId"))
        .containsExactly("a", "b");
    for (String table :
        venue.sql.queryForList(
            "select schemaname || '.' || tablename from pg_tables where schemaname in ('journal', 'personal', 'query', 'saga')",
            String.class)) {
      assertThat(venue.sql.queryForList("select t::text from " + table + " t", String.class))
          .as(table)
          .noneMatch(
              row ->
                  row.contains(code)
                      || row.contains(code.replace("-", ""))
                      || (row.contains("holders.example") && !table.equals("personal.alias")));
    }
    ann.post(market.path("a") + "/withdrawals", "amount", "1.00").ok();
    venue.operator.send("DELETE", market.path("a") + "/link", new byte[0]).ok();
    assertThat(
            Stream.of(
                    ann.get(market.path("a")),
                    ann.post(market.path("a") + "/withdrawals", "amount", "1.00"),
                    ann.get(market.path("b")))
                .map(Reply::status))
        .containsExactly(403, 403, 200);
  }

  @Test
  void aMailingReachesEachHolderOnceAndItsCodesExpire() {
    invite("a");
    List<String> rows = market.post("/invitation-files").ok().text().lines().toList();
    assertThat(rows).hasSize(2);
    assertThat(market.post("/invitation-files").code()).isEqualTo("WRONG_PHASE");
    venue.moveTo(Amsterdam.format(venue.now().plus(Duration.ofDays(61))));
    assertThat(
            venue
                .asPerson("late")
                .post("/api/me/accounts", "code", rows.get(1).split(",", -1)[7])
                .code())
        .isEqualTo("WRONG_PHASE");
    assertThat(market.post("/invitation-files").ok().text().lines()).hasSize(3);
  }

  @Test
  void aYearsStatementStaysAsItWasAtTheYearsEnd() {
    int year = Amsterdam.dateOf(venue.now()).getYear();
    market.buy("a", 10, "50.00");
    market.sell("b", 10, "50.00");
    market.runRound();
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
    market
        .post(
            "/rule-changes",
            "rules",
            Client.object("idleCashWorkingDays", null, "weeksBetweenRounds", 52),
            "urgentGround",
            "A test")
        .ok();
    venue.moveTo((year + 1) + "-01-10T10:00:00+01:00");
    market.deposit("a", "7.00").ok();
    assertThat(
            TestMarket.fields(
                market.read("/accounts/a/annual-statements/" + year),
                "certificates",
                "cash",
                "value",
                "dividendsGross",
                "taxWithheld",
                "fees"))
        .isEqualTo("20 527.50 1000.00 40.00 6.00 6.50");
    assertThat(
            Stream.of(year - 1, year + 2)
                .map(
                    other ->
                        venue
                            .operator
                            .get(market.path("a") + "/annual-statements/" + other)
                            .status()))
        .containsOnly(404);
  }

  @Test
  void theOrderRateStopsNoRepeatFromGettingItsAnswer() {
    Client impatient = market.participant("b").with("Idempotency-Key", "once");
    assertThat(
            Stream.generate(
                    () ->
                        impatient
                            .post(
                                market.path("b") + "/orders",
                                "side",
                                "SELL",
                                "quantity",
                                1,
                                "limitPrice",
                                "9.00")
                            .ok()
                            .text())
                .limit(4)
                .distinct())
        .hasSize(1);
  }

  private String invite(String accountId) {
    return market
        .post("/accounts/" + accountId + "/invitations")
        .ok()
        .json()
        .get("code")
        .asString();
  }
}
