package dev.uncross.command.custody.offering;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.market;
import static dev.uncross.command.MemoryMarket.refusal;
import static dev.uncross.shared.offering.OfferingKind.BUY_BACK;
import static dev.uncross.shared.offering.OfferingKind.ISSUE;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingStatus;
import dev.uncross.testing.Camt;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IssuerMoneyTest extends OfferingTest {
  @Test
  void proceedsWaitForASubscribersDepositAndHoldNobodyElse() {
    market.deposit("bob", "500.00", BOB);
    market.deposit("ann", "500.00", ANN);
    issuer.open(ISSUE, 200);
    issuer.apply("bob", 1, 120).apply("ann", 1, 10).close(1);
    market.withdraw("ann", "100.00");

    assertThat(market.held()).containsOnly(Map.entry(payment(1), HoldReason.UNCONFIRMED_PROCEEDS));
    market.bankBooks(credit("500.00", BOB, "in"));
    assertThat(market.held()).as("Ann paid with money that the bank has shown").isEmpty();
  }

  @Test
  void theyGoOnWaitingIfThatDepositIsReversedAndARevocationPutsItRight() {
    String deposit = market.deposit("bob", "500.00", BOB);
    issuer.open(ISSUE, 200);
    issuer.apply("bob", 1, 150).close(1);
    market.reverseDeposit("bob", deposit);
    market.withdraw("ann", "100.00");
    assertThat(market.held()).containsOnly(Map.entry(payment(1), HoldReason.UNCONFIRMED_PROCEEDS));

    issuer.revoke(1);
    assertThat(standing() + " " + issuer.payments(1) + " " + market.held())
        .isEqualTo("1900.00 10, 1000.00 0 of 10 [1500.00 CANCELLED] {}");
  }

  @Test
  void aBuyBackWaitsForTheMoneyForWhatItBuysAndTheRestGoesBack() {
    issuer.open(BUY_BACK, 8);
    issuer.apply("ann", 1, 6).fund(1, "59.99");
    issuer.close(1);
    assertThat(issuer.status(1)).isEqualTo(OfferingStatus.AWAITING_FUNDS);

    issuer.fund(1, "20.01");
    assertThat(standing() + " " + issuer.payments(1))
        .isEqualTo("2060.00 4, 1000.00 0 of 4 [20.00 WAITING]");
    assertThat(market.makeFile().total()).isEqualTo(Money.parse("20.00"));
  }

  @Test
  void oneThatIsNeverFundedBindsNobodyAndGivesBackWhatItHad() {
    issuer.open(BUY_BACK, 10);
    issuer.apply("ann", 1, 10).fund(1, "5.00");
    venue.moveTo(venue.now().plus(Duration.ofDays(10)));
    assertThat(issuer.status(1)).isEqualTo(OfferingStatus.AWAITING_FUNDS);

    issuer.apply("ann", 1, 0);
    passADay();
    assertThat(issuer.status(1) + " " + issuer.payments(1)).isEqualTo("LAPSED [5.00 WAITING]");
  }

  @Test
  void aBuyBackIsAllottedAsSoonAsAnyEndOfAnApplicationMakesItsMoneySuffice() {
    market.open("cas", Given.STRANGER, 0).transfer("ann", "cas", 5);
    issuer.open(BUY_BACK, 10);
    issuer.apply("ann", 1, 5).apply("cas", 1, 5).fund(1, "50.00");
    issuer.close(1);
    passADay();
    assertThat(issuer.status(1)).isEqualTo(OfferingStatus.AWAITING_FUNDS);

    market.freeze("cas");
    venue.moveTo(venue.now());

    assertThat(issuer.status(1)).isEqualTo(OfferingStatus.SETTLED);
  }

  @Test
  void aRejectedPaymentStaysOwedAndIsMadeAnewToTheNewIban() {
    settleAnIssue();
    market.importReport(Camt.rejection(market.makeFile().messageId(), "AC04", payment(1)));
    assertThat(issuer.funds(1).owedToIssuer()).isEqualTo(Money.parse("300.00"));
    issuer.payAnew(1);
    assertThat(market.held()).containsValue(HoldReason.IBAN_BLOCKED);
    assertThat(refusal(() -> issuer.payAnew(1))).isEqualTo(Code.WRONG_PHASE);

    issuer.set(Given.STRANGER);
    market.cancelPayment(payment(1));
    issuer.payAnew(1);
    market.makeFile();
    assertThat(issuer.payments(1))
        .containsExactly("300.00 REJECTED", "300.00 CANCELLED", "300.00 FILED");
  }

  @Test
  void aCancelledPaymentThatTheBankMakesAfterAllCancelsItsSuccessor() {
    settleAnIssue();
    String first = payment(1);
    market.makeFile();
    market.cancelPayment(first);
    issuer.payAnew(1);
    assertThat(venue.warnings()).singleElement().asString().contains("the money twice");

    market.bankBooks(Camt.debit("300.00", "", ""));
    market.assign(market.waitingLine(0), Resolution.PAYMENT, first);
    assertThat(issuer.payments(1)).containsExactly("300.00 PAID", "300.00 CANCELLED");
  }

  @Test
  void afterARevocationRefundsThatWerePaidOutStayUntilTheIssuerPaysBack() {
    settleAnIssue();
    market.makeFile();
    assertThat(issuer.revoke(1).get("owedByIssuer").asString()).isEqualTo("300.00");
    market.withdraw("ann", "2000.00");
    market.withdraw("bob", "700.00");
    assertThat(market.held()).isEmpty();
    market.makeFile();
    market.withdraw("bob", "300.00");
    assertThat(market.held().values()).containsExactly(HoldReason.ISSUER_DEBT);

    issuer.fund(1, "300.00");
    assertThat(market.held()).isEmpty();
    assertThat(refusal(() -> issuer.revoke(1))).isEqualTo(Code.CANNOT_REVOKE);
  }

  @Test
  void recalledFundingHoldsTheSellersProceedsAndCancelsTheIssuersRefund() {
    issuer.open(BUY_BACK, 10);
    issuer.apply("ann", 1, 10).fund(1, "150.00");
    issuer.close(1);
    market.bankBooks(Camt.debit("150.00", "", ""));
    market.assign(market.waitingLine(0), Resolution.OFFERING, "1");
    market.withdraw("bob", "1000.00");
    market.withdraw("ann", "2100.00");

    assertThat(issuer.payments(1)).containsExactly("50.00 CANCELLED");
    assertThat(market.held().values()).containsExactly(HoldReason.ISSUER_DEBT);
  }

  @Test
  void theIssuersDebtIsMissingOnceHoweverManySellersHaveBeenPaid() {
    market.open("cas", Given.STRANGER, 0).transfer("ann", "cas", 5);
    issuer.open(BUY_BACK, 10);
    issuer.apply("ann", 1, 5).apply("cas", 1, 5).fund(1, "100.00");
    issuer.close(1);
    market.withdraw("ann", "2000.00");
    market.withdraw("cas", "50.00");
    market.makeFile();
    market.bankBooks(Camt.debit("40.00", "", ""));
    market.assign(market.waitingLine(0), Resolution.OFFERING, "1");
    market.withdraw("bob", "10.00");

    assertThat(market.held()).as("the transfer's fee of 50.00 covers it").isEmpty();
  }

  @Test
  void aRevokedBuyBackReturnsTheCertificatesAndTheIssuerWaitsForASellerWhoOwes() {
    issuer.open(BUY_BACK, 10);
    issuer.apply("ann", 1, 10).fund(1, "150.00");
    issuer.close(1);
    market.cancelPayment(payment(1));
    market.withdraw("ann", "2100.00");
    market.makeFile();
    issuer.revoke(1);
    assertThat(venue.warnings()).containsExactly("Account ann then owes 100.00.");
    market.withdraw("bob", "1000.00");

    assertThat(standing() + " " + issuer.payments(1))
        .isEqualTo("-100.00 10, 0.00 0 of 10 [50.00 CANCELLED, 150.00 WAITING]");
    assertThat(market.held()).containsOnly(Map.entry(payment(1), HoldReason.UNCONFIRMED_PROCEEDS));
  }

  @Test
  void fundingThatWasAssignedByMistakeCanBeTakenBackAndAnIssueTakesNone() {
    issuer.open(BUY_BACK, 10);
    issuer.open(ISSUE, 10);
    String line = issuer.fund(1, "100.00");
    issuer.cancel(1);
    market.reopen(line);

    assertThat(issuer.payments(1)).containsExactly("100.00 CANCELLED");
    assertThat(refusal(() -> market.assign(line, Resolution.OFFERING, "2")))
        .isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void aRevocationIsRefusedWhileASubscriberNoLongerHolds() {
    settleAnIssue();
    market.transfer("bob", "ann", 1);
    assertThatThrownBy(() -> issuer.revoke(1)).hasMessageContaining("bob (bought 30, holds 29)");
  }

  private void settleAnIssue() {
    issuer.open(ISSUE, 30);
    issuer.apply("bob", 1, 30).close(1);
  }

  /** The offering's latest. */
  private String payment(int number) {
    List<String> all = issuer.funds(number).paymentIds();
    return all.get(all.size() - 1);
  }
}
