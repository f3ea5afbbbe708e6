package dev.uncross.command.custody.payment;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.command.MemoryMarket.refusal;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.register.holder.ClosingAccount;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaymentsTest extends CustodyTest {
  @Test
  void aPaymentOfMoneyThatTheBankHasNotShownIsHeldUntilItHas() {
    fund();
    market.deposit("ann", "5000.00", ANN);
    market.withdraw("ann", "5500.00");
    market.withdraw("bob", "10.00");

    assertThat(market.makeFile().total()).isEqualTo(Money.parse("10.00"));
    assertThatThrownBy(market::makeFile).hasMessageContaining("a deposit that no statement shows");
    market.bankBooks(credit("5000.00", ANN, "x"));
    assertThat(market.makeFile().total()).isEqualTo(Money.parse("5500.00"));
  }

  @Test
  void moneyThatWasNeverThereAndReachedASellerHoldsEverybodyUntilTheVenuePaysItIn() {
    fund();
    String typo = market.deposit("bob", "9000.00", BOB);
    market.order("bob", Side.BUY, 10, "500.00");
    market.order("ann", Side.SELL, 10, "500.00");
    market.venue().moveTo(Given.WEDNESDAY);
    market.withdraw("ann", "1.00");
    assertThatThrownBy(market::makeFile).hasMessageContaining("has been spent");

    market.reverseDeposit("bob", typo);
    assertThat(market.balances("bob")).isEqualTo("-4020.00");
    assertThatThrownBy(market::makeFile).hasMessageContaining("has been spent");

    market.bankBooks(credit("3980.00", STRANGER, "from the venue"));
    market.assign(market.waitingLine(0), Resolution.VENUE, null);
    market.correctCash("bob", "4020.00");
    assertThat(market.makeFile().payouts()).hasSize(1);
  }

  @Test
  void aRejectedPaymentGoesBackOnceAndItsIbanGetsNothingUntilItIsSetAgain() {
    fund();
    String anns = market.withdraw("ann", "2000.00");
    market.withdraw("bob", "1000.00");
    String messageId = market.makeFile().messageId();

    market.importReport(Camt.rejection(messageId, "AC04", anns));
    assertThat(
            market.importReport(Camt.rejection(messageId, "AC04", anns)).get("duplicates").asInt())
        .isOne();
    market.bankBooks(Camt.batch("-1000.00", messageId, 1));
    assertThat(market.statuses() + " " + market.balances("ann")).isEqualTo("REJECTED PAID 2000.00");

    market.withdraw("ann", "5.00");
    assertThatThrownBy(market::makeFile).hasMessageContaining("Set the account's IBAN again");
    market.setIban("ann", ANN);
    assertThat(market.makeFile().payouts()).hasSize(1);
  }

  @Test
  void aWholeFilesRejectionBlocksNoPayee() {
    fund();
    market.withdraw("ann", "1.00");
    String messageId = market.makeFile().messageId();

    market.importReport(Camt.rejection(messageId, "AC04"));
    market.withdraw("ann", "1.00");
    market.makeFile();
    assertThat(market.statuses()).isEqualTo("REJECTED FILED");
    assertThat(refusal(() -> market.importReport(Camt.rejection("another", "AC04"))))
        .isEqualTo(Code.INVALID_FILE);
  }

  @Test
  void aReturnReopensAClosedAccountAndCanItselfBeUndone() {
    fund();
    String bobs = market.withdraw("bob", "1000.00");
    market.makeFile();
    market.bankBooks(Camt.debit("1000.00", BOB, bobs));
    String debit = market.lastLine();
    market.venue().run(ClosingAccount.class, new ClosingAccount.Request(market.id(), "bob"));

    market.bankBooks(Camt.returned("1000.00", BOB, "", "MS03"));
    assertThat(
            market.statuses()
                + " "
                + market.balances("bob")
                + " "
                + market.account("bob").closedAt())
        .isEqualTo("RETURNED 1000.00 null");
    assertThat(refusal(() -> market.reopen(debit))).isEqualTo(Code.WRONG_PHASE);

    market.reopen(market.lastLine());
    market.reopen(debit);
    assertThat(market.statuses() + " " + market.balances("bob")).isEqualTo("FILED 0.00");
  }

  @Test
  void aPaymentMadeByHandIsHeldOutOfTheNextFileAndAssignedAtAnyStage() {
    fund();
    String waiting = market.withdraw("ann", "100.00");
    String cancelled = market.withdraw("ann", "200.00");
    market.cancelPayment(cancelled);
    market.bankBooks(Camt.debit("100.00", ANN, ""), Camt.debit("200.00", ANN, ""));

    assertThatThrownBy(market::makeFile).hasMessageContaining("A debit in suspense");
    market.assign(market.waitingLine(0), Resolution.PAYMENT, waiting);
    market.assign(market.waitingLine(0), Resolution.PAYMENT, cancelled);
    assertThat(market.statuses() + " " + market.balances("ann")).isEqualTo("PAID PAID 1700.00");
    assertThat(refusal(() -> market.cancelPayment(waiting))).isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void aBatchThatLacksAPaymentIsSplitOrGoesToItsFileOnceThatOneIsCancelled() {
    fund();
    List<String> ids =
        Stream.of("100.00", "200.00", "400.00")
            .map(amount -> market.withdraw("ann", amount))
            .toList();
    market.bankBooks(Camt.batch("-300.00", market.makeFile().messageId(), 2));
    String line = market.waitingLine(0);

    assertThat(refusal(() -> market.split(line, "-400.00", "100.00")))
        .isEqualTo(Code.INVALID_REQUEST);
    market.split(line, "150.00", "150.00");
    market.reopen(line);
    assertThat(refusal(() -> market.assign(line, Resolution.FILE, "1")))
        .isEqualTo(Code.INVALID_REQUEST);
    market.cancelPayment(ids.get(2));
    market.assign(line, Resolution.FILE, "1");
    assertThat(market.statuses()).isEqualTo("PAID PAID CANCELLED");

    market.reopen(line);
    market.split(line, "-100.00", "-200.00");
    market.assign(market.waitingLine(0), Resolution.PAYMENT, ids.get(0));
    assertThat(market.statuses()).isEqualTo("PAID FILED CANCELLED");
    assertThat(refusal(() -> market.reopen(line))).isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void anotherIbanCancelsTheWaitingPayments() {
    fund();
    market.withdraw("ann", "100.00");
    market.makeFile();
    market.withdraw("ann", "200.00");

    market.setIban("ann", STRANGER);

    assertThat(market.statuses() + " " + market.balances("ann"))
        .isEqualTo("FILED CANCELLED 1900.00");
  }

  @Test
  void aReturnToAStrangerIsHeldWhenTheBankRecallsTheirCreditItself() {
    fund();
    market.bankBooks(credit("40.00", STRANGER, "x"));
    String line = market.waitingLine(0);
    String paymentId = market.sendBack(line);
    market.bankBooks(Camt.recall("40.00", STRANGER, "x"));

    assertThatThrownBy(market::makeFile).hasMessageContaining("A debit in suspense");
    market.cancelPayment(paymentId);
    market.assign(line, Resolution.LINE, market.waitingLine(1));
    assertThat(market.suspense()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Zoë & Söhne <GmbH>|Zoe + Sohne GmbH",
        "Łucja Ђорђевић|Lucja Djordjevic",
        "d’Ærø_Straße|d'Aero Strasse",
        "***|NOTPROVIDED"
      })
  void aNameKeepsToSepasCharacters(String name, String expected) {
    assertThat(SepaText.of(name, 70)).isEqualTo(expected);
  }
}
