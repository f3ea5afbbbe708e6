package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Transfers, dividends, rule changes and the end of an account. */
class BackOfficeTest {
  @AutoClose
  private final TestVenue venue = TestVenue.at(TestVenue.MONDAY, "uncross.retention", "P1M");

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
    Function<String, Reply> declare =
        recordAt ->
            market.post(
                "/dividends",
                "amountPerCertificate",
                "0.1235",
                "withholdingRate",
                "0.15",
                "recordAt",
                recordAt,
                "payAt",
                "2027-01-08T12:00:00+01:00");
    assertThat(declare.apply("2027-01-04T09:59:59+01:00").code()).isEqualTo("INVALID_REQUEST");
    assertThat(fields(declare.apply(TestVenue.WEDNESDAY).ok().json(), "totalToFund"))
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
    Function<String, Reply> object =
        id ->
            venue
                .asMember(TestVenue.MEMBER)
                .post("/api/members/broker/objection", "ruleChangeId", id);
    market
        .post(
            "/rule-changes",
            "ruleChangeId",
            "past",
            "rules",
            Map.of("transferFee", "0"),
            "urgentGround",
            "test")
        .ok();
    market
        .post(
            "/rule-changes",
            "ruleChangeId",
            "coming",
            "rules",
            Map.of("standardFee", "9.00"),
            "effectiveDate",
            "2027-03-01")
        .ok();
    assertThat(
            List.of(
                object.apply("none").code(),
                object.apply("past").code(),
                object.apply("coming").code(),
                object.apply("coming").code()))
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

  @Test
  void anEmptyAccountIsClosedAndItsPersonalDataErasedAfterTheRetentionPeriod() {
    Function<String, String> open =
        name ->
            venue
                .operator
                .with("Idempotency-Key", "k")
                .post(
                    market.path() + "/accounts",
                    "accountId",
                    "leaver",
                    "memberId",
                    TestVenue.MEMBER,
                    "name",
                    name,
                    "iban",
                    TestMarket.ibanOf("leaver"))
                .text();
    String opened = open.apply("Holder leaver");
    assertThat(open.apply("A guess")).contains("IDEMPOTENCY_KEY_REUSED");
    market.deposit("leaver", "5.00").ok();
    venue
        .operator
        .put(
            market.path("leaver") + "/iban",
            "iban",
            SampleIbans.of(777),
            "reason",
            "Holder leaver moved banks")
        .ok();
    assertThat(market.deposit("leaver", "1.00").code()).isEqualTo("IBAN_MISMATCH");
    assertThat(market.post("/accounts/leaver/closure").code()).isEqualTo("ACCOUNT_NOT_EMPTY");
    market.post("/accounts/leaver/withdrawals", "amount", "5.00").ok();
    market.post("/accounts/leaver/closure").ok();
    assertThat(transfer("a", "leaver", 1).code()).isEqualTo("ACCOUNT_CLOSED");
    assertThat(market.account("a", "certificates", "feesOwed")).isEqualTo("100 0.00");
    assertThat(market.post("/accounts/leaver/erasure").code()).isEqualTo("RETENTION_NOT_OVER");

    venue.moveTo("2027-02-04T10:00:00+01:00");
    assertThat(market.post("/accounts/leaver/erasure").code())
        .as("its last payment is under way")
        .isEqualTo("ACCOUNT_NOT_EMPTY");
    market.post("/payout-files").ok();
    var bank = new SampleBank(market.custodian());
    bank.carryOut(venue.operator.get(market.path() + "/payout-files/1").ok().text());
    market.importStatement(bank.statement(LocalDate.of(2027, 2, 4))).ok();
    market.post("/accounts/leaver/erasure").ok();

    assertThat(market.account("leaver", "name", "iban")).isEqualTo("null null");
    assertThat(List.of(open.apply("Holder leaver"), open.apply("A guess"))).containsOnly(opened);
    assertThat(venue.sql.queryForList("select fingerprint from journal.answer", String.class))
        .allMatch(stored -> stored.startsWith("ref:"));
    assertThat(
            venue.sql.queryForList(
                "select value from personal.detail union all select payload from journal.event",
                String.class))
        .noneMatch(
            value ->
                value.contains("Holder leaver")
                    || value.contains(SampleIbans.of(777))
                    || value.contains(TestMarket.ibanOf("leaver")));
    assertThat(fields(market.read("/audit/verification"), "sound")).isEqualTo("true");
  }

  private Reply transfer(String from, String to, long quantity) {
    return market.post(
        "/transfers", "from", from, "to", to, "quantity", quantity, "ground", "GIFT");
  }
}
