package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.testing.Camt;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * The end of an account: its closure, and the erasure of its personal data a month later. Each test
 * has a market and a holder of its own, and starts at whatever time the venue has reached.
 */
class AccountClosureTest {
  @AutoClose
  private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY, "uncross.retention", "P1M");

  private final TestMarket market = venue.market("idleCashWorkingDays", null);
  private final String name = "Holder who leaves " + market.id() + " soon";
  private final String firstIban = TestMarket.ibanOf("first in " + market.id());
  private final String secondIban = TestMarket.ibanOf("second in " + market.id());
  private final String opened = open(name).ok().text();

  @Test
  void aDepositFromAFormerIbanIsRefused() {
    deposit().ok();
    moveBanks();
    assertThat(deposit().code()).isEqualTo("IBAN_MISMATCH");
  }

  @Test
  void anAccountIsClosedOnlyOnceItIsEmpty() {
    deposit().ok();
    assertThat(close().code()).isEqualTo("ACCOUNT_NOT_EMPTY");
    withdraw().ok();
    close().ok();
  }

  @Test
  void aTransferToAClosedAccountIsRefusedAndCostsNothing() {
    market.open("a", 100, "0");
    close().ok();
    assertThat(
            market
                .post("/transfers", "from", "a", "to", "leaver", "quantity", 1, "ground", "GIFT")
                .code())
        .isEqualTo("ACCOUNT_CLOSED");
    assertThat(market.account("a", "certificates", "feesOwed")).isEqualTo("100 0.00");
  }

  @Test
  void erasureWaitsForTheRetentionPeriodAndForTheLastPayment() {
    leaveWithAPaymentUnderWay();
    assertThat(erase().code()).isEqualTo("RETENTION_NOT_OVER");
    letTheRetentionPeriodPass();
    assertThat(erase().code()).as("its last payment is under way").isEqualTo("ACCOUNT_NOT_EMPTY");
    payOut();
    erase().ok();
  }

  @Test
  void erasureLeavesNoPersonalDataAndASoundJournal() {
    leaveAndBeErased();

    assertThat(market.account("leaver", "name", "iban")).isEqualTo("null null");
    assertThat(
            venue.sql.queryForList(
                "select value from personal.detail union all select payload from journal.event",
                String.class))
        .noneMatch(
            value ->
                value.contains(name) || value.contains(firstIban) || value.contains(secondIban));
    assertThat(fields(market.read("/audit/verification"), "sound")).isEqualTo("true");
  }

  @Test
  void afterErasureARepeatOfTheOpeningConfirmsNoGuessAtTheName() {
    assertThat(open("A guess").text()).contains("IDEMPOTENCY_KEY_REUSED");
    leaveAndBeErased();

    assertThat(List.of(open(name).text(), open("A guess").text())).containsOnly(opened);
    assertThat(venue.sql.queryForList("select fingerprint from journal.answer", String.class))
        .allMatch(stored -> stored.startsWith("ref:"));
  }

  @Test
  void aFileOfTheBankGoesWithTheFirstHolderThatItNamesOrAfterTheRetentionPeriod() {
    leaveWithAPaymentUnderWay();
    letTheRetentionPeriodPass();
    payOut();
    venue.moveTo(Amsterdam.format(venue.now().plus(Duration.ofDays(1))));
    market
        .importStatement(
            Camt.file(market.camt().statement(Amsterdam.dateOf(venue.now()).toString(), "0", "0")))
        .ok();
    assertThat(market.list("/bank-files")).hasSize(2);

    erase().ok();
    assertThat(each(market.list("/bank-files"), "name"))
        .singleElement()
        .asString()
        .endsWith("statement-000002.xml");

    letTheRetentionPeriodPass();
    assertThat(market.list("/bank-files")).isEmpty();
  }

  @Test
  void aReviewsNoteOutlivesTheRetentionPeriodWhileItsAccountsDo() {
    market.open("a", 5, "0").open("b", 0, "100.00");
    market.sell("a", 5, "10.00");
    market.buy("b", 5, "10.00");
    venue
        .operator
        .put(market.path("b") + "/iban", "iban", TestMarket.ibanOf("a"), "reason", "Married")
        .ok();
    market.runRound();
    String alerts = market.path() + "/alerts";
    venue.compliance().read(alerts);
    venue
        .compliance()
        .post(alerts + "/1/review", "outcome", "DISMISSED", "note", "Spouses.\r\nAsked both.")
        .ok();

    letTheRetentionPeriodPass();
    letTheRetentionPeriodPass();

    assertThat(fields(venue.compliance().read(alerts), "items/0/reviews/0/note"))
        .isEqualTo("Spouses.\nAsked both.");
  }

  private void leaveAndBeErased() {
    leaveWithAPaymentUnderWay();
    letTheRetentionPeriodPass();
    payOut();
    erase().ok();
  }

  private void leaveWithAPaymentUnderWay() {
    deposit().ok();
    moveBanks();
    withdraw().ok();
    close().ok();
  }

  /** Opens the account, or repeats that request. */
  private Reply open(String holder) {
    return venue
        .operator
        .with("Idempotency-Key", "open-" + market.id())
        .post(
            market.path() + "/accounts",
            "accountId",
            "leaver",
            "memberId",
            TestVenue.MEMBER,
            "name",
            holder,
            "iban",
            firstIban);
  }

  private Reply deposit() {
    return market.post("/accounts/leaver/deposits", "amount", "5.00", "iban", firstIban);
  }

  /** The reason names the holder, so it is personal data too. */
  private void moveBanks() {
    venue
        .operator
        .put(market.path("leaver") + "/iban", "iban", secondIban, "reason", name + " moved banks")
        .ok();
  }

  private Reply withdraw() {
    return market.post("/accounts/leaver/withdrawals", "amount", "5.00");
  }

  private Reply close() {
    return market.post("/accounts/leaver/closure");
  }

  private Reply erase() {
    return market.post("/accounts/leaver/erasure");
  }

  private static void letTheRetentionPeriodPass() {
    venue.moveTo(Amsterdam.format(venue.now().plus(Duration.ofDays(31))));
  }

  private void payOut() {
    market.post("/payout-files").ok();
    var bank = new SampleBank(market.custodian());
    bank.carryOut(venue.operator.get(market.path() + "/payout-files/1").ok().text());
    market.importStatement(bank.statement(Amsterdam.dateOf(venue.now()))).ok();
  }
}
