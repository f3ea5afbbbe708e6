package dev.uncross.command.custody;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static dev.uncross.testing.Camt.debit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.custody.suspense.Assignment;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What would pay twice or pay the wrong person warns, and its honest twin does not. */
class SlipsTest extends CustodyTest {
  @BeforeEach
  void fundBoth() {
    fund();
  }

  static Stream<Named<Consumer<MemoryMarket>>> entries() {
    return Stream.of(
        Named.of("a deposit", market -> market.deposit("ann", "5.00", ANN)),
        Named.of("a withdrawal", market -> market.withdraw("ann", "5.00")),
        Named.of("a transfer", market -> market.bequeath("ann", "bob", 1, "5.00")),
        Named.of("a cash correction", market -> market.correctCash("ann", "-5.00")),
        Named.of("a holding correction", market -> market.correctHolding("ann", 1, null)));
  }

  @ParameterizedTest
  @MethodSource("entries")
  void whatIsEnteredTwiceInAWeekWarns(Consumer<MemoryMarket> entry) {
    entry.accept(market);
    assertThat(warnings()).isEmpty();
    entry.accept(market);
    assertThat(warnings()).singleElement().asString().contains("had the same movement");

    market.venue().moveTo(market.venue().now().plus(Duration.ofDays(8)));
    entry.accept(market);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void butNotAfterTheFirstWasUndone() {
    market.cancelPayment(market.withdraw("ann", "5.00"));
    market.withdraw("ann", "5.00");

    assertThat(warnings()).isEmpty();
  }

  @Test
  void aDebitThatIsAssignedToAnotherPayeesPaymentWarns() {
    String anns = market.withdraw("ann", "300.00");
    String bobs = market.withdraw("bob", "300.00");
    market.bankBooks(debit("300.00", ANN, ""));
    String line = market.waitingLine(0);

    market.assign(line, Resolution.PAYMENT, bobs);
    assertThat(warnings())
        .anyMatch(warning -> warning.contains("payment " + anns))
        .anyMatch(warning -> warning.contains("IBAN on this line"));

    market.reopen(line);
    market.assign(line, Resolution.PAYMENT, anns);
    assertThat(warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"ACCOUNT,ann", "VENUE,"})
  void soDoesOneThatIsAssignedToNoPayment(Resolution to, String id) {
    String anns = market.withdraw("ann", "300.00");
    market.bankBooks(debit("300.00", ANN, ""));
    market.assign(market.waitingLine(0), to, id);

    assertThat(warnings()).anyMatch(warning -> warning.contains("payment " + anns));
  }

  @Test
  void andACreditThatQuotesAnotherAccount() {
    market.bankBooks(credit("700.00", STRANGER, market.reference("ann")));
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "bob");

    assertThat(warnings()).singleElement().asString().contains("account ann");
  }

  @Test
  void andAStrangersCreditAsAPaymentsReturn() {
    String bobs = market.withdraw("bob", "300.00");
    market.makeFile();
    market.bankBooks(debit("300.00", BOB, bobs), credit("300.00", STRANGER, "gift"));
    market.assign(market.waitingLine(0), Resolution.PAYMENT, bobs);

    assertThat(warnings()).singleElement().asString().contains("IBAN on this line");
  }

  @ParameterizedTest
  @CsvSource({"H. Newcomer, 0", "A. Friend, 1"})
  void takingAnIbanFromAnotherNameWarns(String payer, int warnings) {
    market.open("newcomer", null, 0);
    market.bankBooks(credit("60.00", STRANGER, "x").replace("Päyer", payer));
    market.assign(
        market.waitingLine(0), new Assignment(Resolution.ACCOUNT, "newcomer", null, true, null));

    assertThat(warnings()).hasSize(warnings).allMatch(warning -> warning.contains("another name"));
  }

  @Test
  void aDepositBookedByHandDoesNotGetAnotherNamePastTheCheck() {
    market.open("newcomer", null, 0).deposit("newcomer", "60.00", STRANGER);
    market.bankBooks(
        credit("60.00", STRANGER, market.reference("newcomer")).replace("Päyer", "A. Friend"));
    assertThat(warnings()).anyMatch(warning -> warning.contains("another name"));

    market.bequeath("ann", "newcomer", 0, "1000.00");
    String all = market.withdraw("newcomer", "1060.00");
    assertThat(market.held()).isEqualTo(Map.of(all, HoldReason.IBAN_OF_ANOTHER_NAME));
  }

  @Test
  void takingAwayTheFundingOfADividendThatStandsWarnsAndSoDoesCancellingOneThatHasLeft() {
    Instant now = market.venue().now();
    int dividend =
        market.declareDividend(
            new DeclaringDividend.NewDividend(BigDecimal.ONE, now, now, null, true, true));
    market.bankBooks(credit("10.00", STRANGER, "dividend"));
    String line = market.waitingLine(0);
    market.assign(line, Resolution.DIVIDEND, "" + dividend);
    market.makeFile();

    market.reopen(line);
    assertThat(warnings()).singleElement().asString().contains("of its funding away");
    market.cancelDividend(dividend);
    assertThat(warnings()).singleElement().asString().contains("banks of 1 holders");
  }

  private List<String> warnings() {
    return market.venue().warnings();
  }
}
