package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Transfers, dividends, rule changes and objections to them. */
class BackOfficeTest {
  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market =
      venue.market("idleCashWorkingDays", null).open("a", 100, "0").open("b", 0, "1000.00");

  @Test
  void aTransferMovesFreeCertificatesAndInvoicesItsFee() {
    market.sell("a", 60, "99.00");
    assertThat(transfer("a", "b", 41).code()).isEqualTo("INSUFFICIENT_CERTIFICATES");
    assertThat(transfer("a", "nobody", 1).code()).isEqualTo("NOT_FOUND");
    transfer("a", "b", 40).ok();
    assertThat(
            market.account("a", "certificates", "feesOwed")
                + ", "
                + market.account("b", "certificates", "cash"))
        .isEqualTo("60 50.00, 40 1000.00");
    assertThat(
            each(market.list("/invoices"), "accountId", "number", "round", "transferFee", "total"))
        .containsExactly("a 1 null 50.00 50.00");
  }

  @Test
  void aFeeMayLeaveLessCashThanIsReservedAndTheShortfallIsOwed() {
    market.open("c", 1, "105.30").buy("c", 10, "10.00");
    transfer("c", "b", 1).ok();
    assertThat(market.post("/accounts/c/withdrawals", "amount", "0.01").code())
        .isEqualTo("INSUFFICIENT_FUNDS");
    market.sell("a", 10, "10.00");
    market.runRound();
    assertThat(market.account("c", "certificates", "cash", "feesOwed")).isEqualTo("10 0.00 50.00");
  }

  @Test
  void aDividendGoesToWhoeverHoldsAfterARoundAtItsRecordTime() {
    assertThat(declareDividend("2027-01-04T09:59:59+01:00").code()).isEqualTo("INVALID_REQUEST");
    assertThat(fields(declareDividend(TestVenue.WEDNESDAY).ok().json(), "totalToFund"))
        .isEqualTo("12.35");
    assertThat(fields(market.read("/dividends/1"), "status", "totalToFund", "tax"))
        .isEqualTo("DECLARED 12.35 1.85");
    market.sell("a", 50, "10.00");
    market.buy("b", 10, "10.00");
    venue.moveTo(TestVenue.THURSDAY);
    market.open("c", 0, "0");
    transfer("b", "c", 10).ok();
    venue.moveTo("2027-01-08T12:00:00+01:00");

    assertThat(
            fields(
                market.read("/dividends/1"),
                "status",
                "holders",
                "totalToFund",
                "tax",
                "stillToFund"))
        .isEqualTo("PAID 2 12.36 1.86 12.36");
    assertThat(market.account("c", "cash")).isEqualTo("0.00");
    assertThat(
            each(
                market.list("/accounts/b/statement"),
                "kind",
                "cash",
                "certificates",
                "fees",
                "tax",
                "balance",
                "holding"))
        .containsExactly(
            "DEPOSIT 1000.00 0 0.00 0.00 1000.00 0",
            "PURCHASE -105.30 10 5.30 0.00 894.70 10",
            "TRANSFER_OUT -50.00 -10 50.00 0.00 844.70 0",
            "DIVIDEND 1.05 0 0.00 0.19 845.75 0");
  }

  @Test
  void aChangeTakesEffectAtMidnightAndRestingOrdersStayValid() {
    market.sell("a", 10, "10.03");
    var rules =
        Client.object(
            "tick",
            "0.05",
            "standardFee",
            "1.00",
            "tradingDay",
            "FRIDAY",
            "tradingTime",
            "11:00",
            "weeksBetweenRounds",
            2,
            "addedHolidays",
            List.of("2027-02-19"));
    assertThat(market.post("/rule-changes", "rules", rules, "effectiveDate", "2027-02-02").code())
        .isEqualTo("NOTICE_TOO_SHORT");
    assertThat(
            market.post("/rule-changes", "rules", Map.of("tik", "1"), "urgentGround", "x").text())
        .contains("rules.tik is not a known field");
    market.post("/rule-changes", "rules", rules, "effectiveDate", "2027-02-03").ok();

    venue.moveTo("2027-02-02T23:59:59+01:00");
    assertThat(each(market.list("/rule-changes"), "rules/tick", "inEffect"))
        .containsExactly("0.05 false");
    assertThat(fields(market.read(""), "rules/tick", "nextRoundAt"))
        .isEqualTo("0.01 2027-02-05T11:00:00+01:00");
    venue.moveTo("2027-02-03T00:00:00+01:00");
    assertThat(market.order("b", "BUY", 10, "10.03").code()).isEqualTo("INVALID_TICK");
    market.buy("b", 10, "10.05");
    venue.operator.put(market.path() + "/technical-mid-price", "price", "10.00").ok();

    venue.moveTo("2027-02-05T11:00:00+01:00");
    assertThat(each(market.list("/accounts/a/invoices"), "price", "standardFee"))
        .containsExactly("10.03 1.00");
    assertThat(fields(market.read(""), "nextRoundAt")).isEqualTo("2027-02-22T11:00:00+01:00");
  }

  @Test
  void theStandardFeeCanBeChargedAtPlacementAndAPriceBandCanStopARound() {
    market
        .post(
            "/rule-changes",
            "rules",
            Map.of("standardFeeAt", "PLACEMENT", "priceBand", "0.10"),
            "urgentGround",
            "test")
        .ok();
    market.buy("b", 10, "10.00");
    assertThat(market.account("b", "cash", "reservedCash")).isEqualTo("995.00 100.30");
    market.sell("a", 10, "10.00");
    market.runRound();
    assertThat(market.account("b", "cash")).isEqualTo("894.70");

    market.buy("b", 10, "11.00");
    market.sell("a", 10, "11.00");
    assertThat(fields(market.runRound(), "price", "volume", "reason"))
        .isEqualTo("null 0 OUTSIDE_PRICE_BAND");
  }

  @Test
  void aMemberWhoObjectsIsTerminatedInEveryMarketAndKeepsItsHoldings() {
    TestMarket second = venue.market().open("a", 5, "0");
    market.sell("a", 10, "10.00");
    second.sell("a", 5, "10.00");
    changeRules("past", Map.of("transferFee", "0"), "urgentGround", "test");
    changeRules("coming", Map.of("standardFee", "9.00"), "effectiveDate", "2027-03-01");
    assertThat(
            List.of(
                objectTo("none").code(),
                objectTo("past").code(),
                objectTo("coming").code(),
                objectTo("coming").code()))
        .containsExactly("NOT_FOUND", "WRONG_PHASE", "", "MEMBER_TERMINATED");

    assertThat(
            List.of(
                market.account("a", "openOrder", "certificates"), second.account("a", "openOrder")))
        .containsExactly("null 100", "null");
    assertThat(second.order("a", "SELL", 1, "10.00").code()).isEqualTo("MEMBER_TERMINATED");
    assertThat(
            market
                .post("/accounts", "accountId", "c", "memberId", TestVenue.MEMBER, "name", "C")
                .code())
        .isEqualTo("MEMBER_TERMINATED");
    market.post("/accounts/b/withdrawals", "amount", "1.00").ok();
    assertThat(transfer("a", "b", 1).code()).isEqualTo("MEMBER_TERMINATED");
    assertThat(fields(market.read("/members/broker"), "accounts", "cash", "certificates"))
        .isEqualTo("2 999.00 100");
  }

  private Reply declareDividend(String recordAt) {
    return market.post(
        "/dividends",
        "amountPerCertificate",
        "0.1235",
        "withholdingRate",
        "0.15",
        "recordAt",
        recordAt,
        "payAt",
        "2027-01-08T12:00:00+01:00");
  }

  private void changeRules(String id, Map<String, String> rules, String timing, String value) {
    market.post("/rule-changes", "ruleChangeId", id, "rules", rules, timing, value).ok();
  }

  private Reply objectTo(String ruleChangeId) {
    return venue
        .asMember(TestVenue.MEMBER)
        .post("/api/members/broker/objection", "ruleChangeId", ruleChangeId);
  }

  private Reply transfer(String from, String to, long quantity) {
    return market.post(
        "/transfers", "from", from, "to", to, "quantity", quantity, "ground", "GIFT");
  }
}
