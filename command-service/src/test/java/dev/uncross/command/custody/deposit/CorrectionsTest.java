package dev.uncross.command.custody.deposit;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.command.MemoryMarket.refusal;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.custody.suspense.Assignment;
import dev.uncross.command.custody.suspense.Forgetting;
import dev.uncross.command.machinery.personal.MemoryPersonalData;
import dev.uncross.command.register.holder.ClosingAccount;
import dev.uncross.command.register.issue.CorrectingHolding;
import dev.uncross.command.register.issue.SettingIssuedCertificates;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.testing.Camt;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CorrectionsTest extends CustodyTest {
  @Test
  void aDividendThatIsDeclaredAnewGoesToTheHoldersOfItsRecordTime() {
    market.open("carl", STRANGER, 100);
    Instant recordAt = market.venue().now();
    int typo = market.declareDividend("125", "0", false);
    market.venue().moveTo(recordAt.plusSeconds(60));
    market.transfer("carl", "bob", 100);
    Runnable anew =
        () ->
            market
                .venue()
                .run(
                    DeclaringDividend.class,
                    new DeclaringDividend.Request(
                        market.id(),
                        new DeclaringDividend.NewDividend(
                            new BigDecimal("1.25"), recordAt, recordAt, null, false, null)));

    market.cancelDividend(typo);
    market.correctCash("carl", "50.00");
    market.venue().run(ClosingAccount.class, new ClosingAccount.Request(market.id(), "carl"));
    anew.run();

    assertThat(market.balances("carl", "bob")).isEqualTo("125.00 0.00");
    assertThat(market.account("carl").closedAt()).isNull();
  }

  @Test
  void aDebitCancelsOnlyWhatItNeedsPaymentsFirstAndTheRestIsOwed() {
    fund();
    market.withdraw("bob", "100.00");
    market.withdraw("bob", "200.00");
    market.order("bob", Side.BUY, 10, "50.00");

    market.correctCash("bob", "-300.00");
    assertThat(market.statuses()).isEqualTo("WAITING CANCELLED");
    assertThat(market.account("bob").order()).isNotNull();

    market.correctCash("bob", "-800.00");
    assertThat(market.statuses() + " " + market.balances("bob"))
        .isEqualTo("CANCELLED CANCELLED -100.00");
    assertThat(market.account("bob").order()).isNull();
  }

  @Test
  void aDepositIsReversedOnceAndItsLineGoesToSuspense() {
    String byHand = market.deposit("ann", "500.00", ANN);
    market.bankBooks(credit("500.00", ANN, "x"));

    market.reopen(market.lastLine());
    assertThat(market.balances("ann")).as("it awaits a line again").isEqualTo("500.00");
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");
    market.reverseDeposit("ann", byHand);

    assertThat(market.balances("ann") + market.suspense()).isEqualTo("0.00[500.00 REOPENED ann]");
    assertThat(refusal(() -> market.reverseDeposit("ann", byHand))).isEqualTo(Code.WRONG_PHASE);
    assertThat(refusal(() -> market.reverseDeposit("bob", byHand))).isEqualTo(Code.NOT_FOUND);
    assertThat(refusal(() -> market.reopen(market.lastLine()))).isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void aLineThatWentToTheWrongHolderTakesTheIbanThatItFixedWithIt() {
    market.open("new", null, 0);
    market.bankBooks(credit("70.00", STRANGER, "x"));
    String line = market.waitingLine(0);
    market.assign(line, new Assignment(Resolution.ACCOUNT, "new", null, true, null));
    market.withdraw("new", "70.00");

    market.reopen(line);

    assertThat(
            market.statuses()
                + " "
                + market.balances("new")
                + " "
                + market.account("new").ibanRef())
        .isEqualTo("CANCELLED 0.00 null");
    market.assign(line, Resolution.ACCOUNT, "bob");
    assertThat(market.balances("bob")).isEqualTo("70.00");
  }

  @Test
  void aRecallOfMoneyThatHasLeftIsOwed() {
    fund();
    market.withdraw("ann", "1500.00");
    market.makeFile();
    market.bankBooks(Camt.recall("2000.00", ANN, "in"));
    String line = market.waitingLine(0);

    market.assign(line, Resolution.ACCOUNT, "ann");
    assertThat(market.balances("ann")).isEqualTo("-1500.00");
    market.reopen(line);
    assertThat(market.balances("ann")).isEqualTo("500.00");
  }

  @Test
  void aLineThatTheBankHasIsNoDuplicate() {
    market.bankBooks(credit("70.00", STRANGER, "x"));

    assertThat(refusal(() -> market.assign(market.waitingLine(0), Resolution.DUPLICATE, null)))
        .isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void aPaidDividendIsTakenBackWithItsTaxAndThePaymentsThatItFed() {
    fund();
    int typo = market.declareDividend("125", "0.15", false);
    market.withdraw("ann", "3000.00");
    assertThatThrownBy(market::makeFile).hasMessageContaining("the issuer has not funded");

    market.cancelDividend(typo);

    assertThat(market.statuses() + " " + market.balances("ann")).isEqualTo("CANCELLED 2000.00");
    assertThat(refusal(() -> market.cancelDividend(typo))).isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void aDividendThatWaitsForItsFundingIsPaidWhenAllOfItIsIn() {
    int first = market.declareDividend("10", "0", true);
    market.bankBooks(credit("60.00", STRANGER, "x"), credit("40.00", STRANGER, "x"));
    String part = market.waitingLine(0);

    market.assign(part, Resolution.DIVIDEND, "" + first);
    market.reopen(part);
    market.assign(market.waitingLine(1), Resolution.DIVIDEND, "" + first);
    assertThat(market.balances("ann")).isEqualTo("0.00");
    market.assign(part, Resolution.DIVIDEND, "" + first);
    assertThat(market.balances("ann")).isEqualTo("100.00");

    market.cancelDividend(market.declareDividend("10", "0", true));
    assertThat(market.balances("ann")).isEqualTo("100.00");
  }

  @Test
  void aTransferIsReversedOnceWithItsFeeUnlessTheCertificatesAreGone() {
    long gift = market.transfer("ann", "bob", 6);
    market.order("bob", Side.SELL, 6, "99.00");

    assertThat(market.reverseTransfer(gift).get("creditNoteNumber").asLong()).isEqualTo(2);
    assertThat(
            market.account("ann").certificates()
                + " "
                + market.balances("ann")
                + " "
                + market.account("bob").order())
        .isEqualTo("10 0.00 null");
    assertThat(refusal(() -> market.reverseTransfer(gift))).isEqualTo(Code.WRONG_PHASE);
    assertThat(refusal(() -> market.reverseTransfer(2))).isEqualTo(Code.NOT_FOUND);

    long second = market.transfer("ann", "bob", 6);
    market.transfer("bob", "ann", 1);
    assertThat(refusal(() -> market.reverseTransfer(second)))
        .isEqualTo(Code.INSUFFICIENT_CERTIFICATES);
  }

  @Test
  void certificatesStayBetweenZeroAndTheNumberIssued() {
    LongConsumer issue =
        number ->
            market
                .venue()
                .run(
                    SettingIssuedCertificates.class,
                    new SettingIssuedCertificates.Request(
                        market.id(), new SettingIssuedCertificates.NewIssue(number, null)));
    LongConsumer correct =
        change ->
            market
                .venue()
                .run(
                    CorrectingHolding.class,
                    new CorrectingHolding.Request(
                        market.id(),
                        "ann",
                        new CorrectingHolding.HoldingCorrection(change, "Recount", null)));

    assertThat(refusal(() -> issue.accept(9))).isEqualTo(Code.MORE_THAN_ISSUED);
    issue.accept(12);
    assertThat(refusal(() -> market.open("carl", null, 3))).isEqualTo(Code.MORE_THAN_ISSUED);
    assertThat(refusal(() -> correct.accept(3))).isEqualTo(Code.MORE_THAN_ISSUED);
    assertThat(refusal(() -> correct.accept(-11))).isEqualTo(Code.INSUFFICIENT_CERTIFICATES);
    correct.accept(-10);
    market.open("carl", null, 12);
    assertThat(market.account("ann").certificates()).isZero();
  }

  @Test
  void aLinesDetailsAreErasedAfterTheRetentionPeriodUnlessAnAccountOrAReturnNeedsThem() {
    market.bankBooks(
        credit("1.00", STRANGER, "never placed"),
        credit("2.00", STRANGER, "to be returned"),
        credit("3.00", STRANGER, "now Bob's"));
    market.assign(market.waitingLine(2), Resolution.ACCOUNT, "bob");
    market.sendBack(market.waitingLine(1));
    Supplier<String> kept =
        () -> {
          market.venue().bean(Forgetting.class).catchUp();
          return market.venue().bean(MemoryPersonalData.class).values().toString();
        };

    market.venue().skipTo(Instant.parse("2034-01-03T12:00:00Z"));
    assertThat(kept.get()).contains("never placed");
    market.venue().skipTo(Instant.parse("2034-01-04T12:00:00Z"));
    assertThat(kept.get()).doesNotContain("never placed").contains("to be returned", "now Bob's");
  }
}
