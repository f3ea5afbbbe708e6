package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static dev.uncross.standalone.TestMarket.ibanOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import dev.uncross.testing.Eventually;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Each thing that waits for a person comes on the list with its cause, and goes when it is dealt
 * with.
 */
class ToDoTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market =
      venue.market("idleCashWorkingDays", null).open("ann", 10, "0").open("bob", 10, "0");
  private final SampleBank bank = new SampleBank(market.custodian());

  @BeforeEach
  void fund() {
    for (String id : List.of("ann", "bob")) {
      bank.book(Money.parse("100.00"), "Holder " + id, ibanOf(id), "Savings");
    }
    importStatement();
    assertThat(toDo()).isEmpty();
  }

  @Test
  void aPaymentIsOnItUntilItsFileIsFetchedAndAgainOnceTheBankIsLate() {
    withdraw("ann");
    assertThat(toDo()).containsExactly("PAYMENTS_READY 1");
    market.post("/payout-files").ok();
    venue.compliance().get(market.path() + "/payout-files/1").ok();
    assertThat(toDo()).containsExactly("FILE_NOT_DOWNLOADED 1");
    String file = venue.operator.get(market.path() + "/payout-files/1").ok().text();
    assertThat(toDo()).isEmpty();

    passDays(7);
    assertThat(toDo()).containsExactly("PAYMENT_OVERDUE 1");
    bank.carryOut(file);
    passDays(1);
    assertThat(toDo()).isEmpty();
  }

  @Test
  void theRestOfAFileThatMustNotBeSent() {
    String first = withdraw("ann");
    String second = withdraw("bob");
    market.post("/payout-files").ok();
    cancel(first);
    assertThat(toDo()).containsExactly("FILE_PARTLY_CANCELLED 1");
    cancel(second);
    assertThat(toDo()).isEmpty();
  }

  @Test
  void aDoubtARejectionAndABlockedIban() {
    String doubted = withdraw("ann");
    String rejected = withdraw("bob");
    market.post("/payout-files").ok();
    report(doubted, "AM05");
    report(rejected, "AC04");
    assertThat(toDo())
        .containsExactly("PAYMENT_IN_DOUBT 1", "PAYMENT_REJECTED 1", "IBAN_BLOCKED 1");
    assertThat(venue.operator.get("/markets/" + market.id() + "/operator").ok().text())
        .contains("Payments in doubt: 1, for €10.00", "Accounts that need a new IBAN: bob");
    Eventually.until(
        "the gauge shows it too",
        () ->
            venue
                .bean(MeterRegistry.class)
                .find("uncross.to.do")
                .tags("market", market.id(), "kind", "IBAN_BLOCKED")
                .gauges()
                .stream()
                .anyMatch(gauge -> gauge.value() == 1));

    cancel(doubted);
    venue
        .operator
        .put(market.path("bob") + "/iban", "iban", SampleIbans.of(9), "reason", "Moved")
        .ok();
    assertThat(toDo()).isEmpty();
  }

  @Test
  void aDebtAndThePaymentsThatItHolds() {
    withdraw("bob");
    bank.book(Money.parse("-130.00"), "Sample Stranger", SampleIbans.of(5), "Rent");
    passDays(1);
    assertThat(toDo())
        .containsExactly(
            "SHORTFALL 1",
            "MONEY_MISSING 1",
            "DEBIT_IN_SUSPENSE 1",
            "SUSPENSE 1",
            "PAYMENTS_HELD 1");

    market
        .post(
            "/suspense/" + fields(market.list("/suspense").get(0), "lineId") + "/assignment",
            "to",
            "ACCOUNT",
            "id",
            "ann",
            "reason",
            "Hers")
        .ok();
    assertThat(each(market.read("/to-do").get("items"), "kind", "amount", "ids"))
        .contains("DEBT 30.00 [\"ann\"]");
  }

  @Test
  void aPendingRuleChangeAndTheAccountsOfAMemberThatHasLeft() {
    market
        .post(
            "/rule-changes",
            "ruleChangeId",
            "fee",
            "rules",
            Map.of("standardFee", "6.00"),
            "effectiveDate",
            "2027-12-01")
        .ok();
    venue.operator.post("/api/members", "memberId", "leaver", "name", "Sample Leaver").ok();
    market.post("/accounts", "accountId", "cas", "memberId", "leaver", "name", "Sample").ok();
    venue.operator.post("/api/members/leaver/termination", "reason", "Ceased trading").ok();
    assertThat(toDo()).containsExactly("RULE_CHANGE_PENDING 1", "MEMBER_TERMINATED 1");

    market.post("/rule-changes/fee/withdrawal", "reason", "A typo").ok();
    venue
        .operator
        .put(
            market.path("cas") + "/member",
            "memberId",
            TestVenue.MEMBER,
            "reason",
            "Its member left")
        .ok();
    assertThat(toDo()).isEmpty();
  }

  private List<String> toDo() {
    return each(market.read("/to-do").get("items"), "kind", "count");
  }

  private String withdraw(String accountId) {
    return fields(
        market.post("/accounts/" + accountId + "/withdrawals", "amount", "10.00").ok().json(),
        "paymentId");
  }

  private void cancel(String paymentId) {
    market.post("/payments/" + paymentId + "/cancellation", "reason", "Agreed with the bank").ok();
  }

  private void report(String paymentId, String code) {
    String file = fields(market.list("/payout-files").get(0), "messageId");
    venue
        .operator
        .upload(market.path() + "/payment-reports", Camt.rejection(file, code, paymentId))
        .ok();
  }

  private void passDays(int days) {
    venue.moveTo(Amsterdam.format(venue.now().plus(Duration.ofDays(days))));
    importStatement();
  }

  private void importStatement() {
    market.importStatement(bank.statement(Amsterdam.dateOf(venue.now()))).ok();
  }
}
