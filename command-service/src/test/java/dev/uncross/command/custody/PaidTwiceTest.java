package dev.uncross.command.custody;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.STRANGER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.testing.Camt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Money that a statement shows leaving never leaves again, whatever the venue thought of it. */
class PaidTwiceTest extends CustodyTest {
  @BeforeEach
  void fundBoth() {
    fund();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2000.00", "2007.50"})
  void aPaymentByHandHoldsItsWithdrawalWhicheverComesFirst(String debit) {
    market.bankBooks(Camt.debit(debit, ANN, ""));
    market.withdraw("ann", "2000.00");
    assertThatThrownBy(market::makeFile).hasMessageContaining("A debit in suspense");
  }

  @Test
  void twoPaymentsByHandHoldBothOfTheirWithdrawals() {
    market.withdraw("ann", "1000.00");
    market.withdraw("ann", "1000.00");
    market.bankBooks(Camt.debit("1000.00", ANN, ""), Camt.debit("1000.00", ANN, ""));
    assertThatThrownBy(market::makeFile).hasMessageContaining("A debit in suspense");
  }

  @Test
  void theSecondDebitOfAFileThatWasSentTwiceIsItsAccounts() {
    String paymentId = market.withdraw("ann", "1000.00");
    market.makeFile();
    market.bankBooks(Camt.debit("1000.00", ANN, paymentId), Camt.debit("1000.00", ANN, paymentId));
    market.withdraw("ann", "1000.00");

    assertThatThrownBy(market::makeFile).hasMessageContaining("A debit in suspense");
    assertThat(market.suspense()).containsExactly("-1000.00 UNKNOWN_DEBIT ann");
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");
    assertThat(market.statuses() + " " + market.balances("ann")).isEqualTo("PAID CANCELLED 0.00");
  }

  @Test
  void aFileThatTheBankPaysAfterItWasRejectedHoldsEverybodyAndCanBeAssigned() {
    market.withdraw("ann", "2000.00");
    market.withdraw("bob", "500.00");
    String messageId = market.makeFile().messageId();
    market.importReport(Camt.rejection(messageId, "MS03"));
    market.bankBooks(Camt.batch("-2500.00", messageId, 2));
    market.withdraw("bob", "1.00");

    assertThatThrownBy(market::makeFile).hasMessageContaining("has been spent");
    market.assign(market.waitingLine(0), Resolution.FILE, "1");
    assertThat(market.statuses() + " " + market.balances("ann", "bob"))
        .isEqualTo("PAID PAID WAITING 0.00 499.00");
  }

  @Test
  void aSmallCancelledPaymentThatTheBankMadeIsNotTakenForCharges() {
    String small = market.withdraw("bob", "40.00");
    market.withdraw("ann", "2000.00");
    String messageId = market.makeFile().messageId();
    market.cancelPayment(small);
    market.bankBooks(Camt.batch("-2040.00", messageId, 2));

    market.assign(market.waitingLine(0), Resolution.FILE, "1");
    assertThat(market.balances("ann", "bob") + market.suspense()).isEqualTo("0.00 960.00[]");
  }

  @ParameterizedTest
  @CsvSource({"WAITING, 1000.00", "FILED, 1000.00", "CANCELLED, 2000.00", "REJECTED, 2000.00"})
  void reopeningADebitPutsItsPaymentBackWhereItWas(String status, String balance) {
    String paymentId = market.withdraw("ann", "1000.00");
    switch (status) {
      case "FILED" -> market.makeFile();
      case "CANCELLED" -> market.cancelPayment(paymentId);
      case "REJECTED" -> market.importReport(Camt.rejection(market.makeFile().messageId(), "MS03"));
      default -> {}
    }
    market.bankBooks(Camt.debit("1000.00", STRANGER, ""));
    String line = market.waitingLine(0);

    market.assign(line, Resolution.PAYMENT, paymentId);
    market.reopen(line);

    assertThat(market.statuses() + " " + market.balances("ann")).isEqualTo(status + " " + balance);
  }

  @Test
  void aStatementFromAnotherEraIsRefused() {
    assertThatThrownBy(
            () ->
                market.importStatement(
                    Camt.file(Given.BANK.statement("2072-01-05", "3000.00", "3000.00"))))
        .hasMessageContaining("more than a year from now");
  }
}
