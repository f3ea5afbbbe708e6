package dev.uncross.command.custody.payment;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static dev.uncross.testing.Camt.reason;
import static dev.uncross.testing.Camt.status;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ann's 300.00 and Bob's 200.00 are in one file. Only what is certainly final frees either. */
class ReportsTest extends CustodyTest {
  private String anns;
  private String bobs;
  private String file;

  @BeforeEach
  void fileTwoPayments() {
    fund();
    anns = market.withdraw("ann", "300.00");
    bobs = market.withdraw("bob", "200.00");
    file = market.makeFile().messageId();
  }

  @ParameterizedTest
  @ValueSource(strings = {"AC01", "AC04", "AM04", "MS03", "RR04"})
  void aFinalCodeFreesThatPaymentAlone(String code) {
    report(
        "PART", Camt.counted(1), status(anns, "RJCT", reason(code, "")), status(bobs, "ACCP", ""));

    assertThat(standing()).isEqualTo("REJECTED FILED 2000.00 800.00");
    assertThat(market.venue().warnings()).isEmpty();
  }

  @Test
  void soDoesOneThatIsExplainedInWords() {
    report("PART", "", status(anns, "RJCT", reason("AC04", "Account already closed in 2026")));

    assertThat(standing()).isEqualTo("REJECTED FILED 2000.00 800.00");
  }

  static Stream<String> doubtfulReasons() {
    return Stream.concat(
        Stream.of("AM05", "DUPL", "DU01", "DU02", "DU03", "DU04", "DU05", "ZZ99", "FF10")
            .map(code -> reason(code, "")),
        Stream.of(
            "",
            reason("NARR", "See our letter"),
            reason("", "See our letter"),
            reason("MS03", "See our letter"),
            reason("FF01", "Duplicate file"),
            reason("FF01", "Fichero ya recibido"),
            reason("AM04", "Will be retried automatically"),
            reason("FF01", "") + reason("DU05", ""),
            reason("AC04", "") + reason("NARR", "Zie brief"),
            "<StsRsnInf><Rsn><Prtry>Doublure</Prtry></Rsn></StsRsnInf>"));
  }

  @ParameterizedTest
  @MethodSource("doubtfulReasons")
  void anyOtherReasonLeavesItInDoubtUntilItsDebit(String reasons) {
    report("PART", "", status(anns, "RJCT", reasons));
    assertThat(standing()).isEqualTo("DOUBT FILED 1700.00 800.00");
    assertThat(market.venue().warnings()).singleElement().asString().contains(anns, "in doubt");

    market.bankBooks(Camt.debit("300.00", ANN, anns));
    assertThat(standing()).isEqualTo("PAID FILED 1700.00 800.00");
  }

  @ParameterizedTest
  @MethodSource("doubtfulReasons")
  void andSoDoesAFileThatIsRefusedForOne(String reasons) {
    report("RJCT", reasons);

    assertThat(standing()).isEqualTo("DOUBT DOUBT 1700.00 800.00");
  }

  @Test
  void theBanksWordsAreKeptWithThePersonalDataAndOnce() {
    for (int i = 0; i < 2; i++) {
      report("RJCT", reason("NARR", "Execution date is not a banking day"));
    }

    assertThat(market.venue().events(PaymentsReported.class))
        .singleElement()
        .satisfies(
            report ->
                assertThat(market.venue().bean(PersonalData.class).find(report.wordsRef()))
                    .contains("Execution date is not a banking day"));
  }

  @Test
  void noLaterReportEndsADoubtButTheOperatorCan() {
    market.importReport(Camt.rejection(file, "DU01"));
    market.importReport(Camt.rejection(file, "AC04", anns));
    assertThat(standing()).isEqualTo("DOUBT DOUBT 1700.00 800.00");

    market.cancelPayment(anns);
    assertThat(market.venue().warnings()).singleElement().asString().contains("may make it");
    assertThat(standing()).isEqualTo("CANCELLED DOUBT 2000.00 800.00");
  }

  @Test
  void aFileThatIsRefusedWithOneOfItsPaymentsAsADuplicateIsInDoubtWhole() {
    report("RJCT", reason("FF01", ""), status(bobs, "RJCT", reason("AM05", "")));

    assertThat(standing()).isEqualTo("DOUBT DOUBT 1700.00 800.00");
  }

  @Test
  void andSoIsOneThatIsRefusedAfterTheBankHasMadePartOfIt() {
    market.bankBooks(Camt.debit("300.00", ANN, anns));
    market.importReport(Camt.rejection(file, "DT01"));

    assertThat(standing()).isEqualTo("PAID DOUBT 1700.00 800.00");
  }

  @Test
  void aCountWithoutNamesPutsTheRestInDoubt() {
    report("PART", Camt.counted(2), status(anns, "RJCT", reason("AC04", "")));

    assertThat(standing()).isEqualTo("REJECTED DOUBT 2000.00 800.00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NOTPROVIDED"})
  void andSoDoesAPartOfAFileThatIsNotNamedAtAllOrNotByItsId(String id) {
    report("PART", "", id.isEmpty() ? "" : status(id, "RJCT", reason("AC04", "")));

    assertThat(standing()).isEqualTo("DOUBT DOUBT 1700.00 800.00");
  }

  @Test
  void aRejectionAfterAReportedSettlementIsADoubtButNotOneAfterAnAcceptance() {
    report("ACCP", "", status(anns, "ACSC", ""), status(bobs, "ACSP", ""));
    assertThat(market.venue().warnings()).isEmpty();

    market.importReport(Camt.rejection(file, "AC04", anns, bobs));
    assertThat(standing()).isEqualTo("DOUBT REJECTED 1700.00 1000.00");
  }

  @Test
  void aSettlementThatIsReportedLateKeepsTheFreedMoneyInUntilTheStatementsTell() {
    market.importReport(Camt.rejection(file, "AM04", anns));
    report("ACSC", "", status(anns, "ACSC", ""));
    assertThat(market.venue().warnings())
        .anyMatch(warning -> warning.contains("the bank says that it has made it"));
    market.withdraw("ann", "2000.00");
    assertThatThrownBy(market::makeFile).hasMessageContaining("one that the bank has reported");

    market.bankBooks(Camt.debit("200.00", BOB, bobs));
    market.bankBooks();
    assertThat(market.held()).as("statements of days that are still to come").hasSize(1);

    market.venue().moveTo(Given.MONDAY.plus(Duration.ofDays(3)));
    market.bankBooks();
    assertThat(market.makeFile().total()).isEqualTo(Money.parse("2000.00"));
  }

  @ParameterizedTest
  @CsvSource({
    "cancelled, RJCT, AM05",
    "cancelled, RJCT, DU01",
    "cancelled, ACSP, ''",
    "cancelled, PART, ''",
    "cancelled, PDNG, ''",
    "refused, RJCT, DU01",
    "refused, ACSP, ''"
  })
  void andSoDoesAnyWordThatTheBankHasThePaymentAfterAll(String before, String status, String code) {
    if (before.equals("cancelled")) {
      market.cancelPayment(anns);
    } else {
      market.importReport(Camt.rejection(file, "AM04"));
    }
    report(status, code.isEmpty() ? "" : reason(code, ""));

    assertThat(market.venue().warnings())
        .anyMatch(warning -> warning.contains(anns) && warning.contains("may still make it"));
    assertThat(market.held()).isEmpty();
    String again = market.withdraw("ann", "2000.00");
    assertThat(market.held()).containsOnlyKeys(again);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ACSP", "ACCP", "ACWC"})
  void orThatItHasAcceptedThatVeryPayment(String status) {
    market.importReport(Camt.rejection(file, "AM04", anns));
    report("PART", "", status(anns, status, ""), status(bobs, "RJCT", reason("AC04", "")));

    String again = market.withdraw("ann", "2000.00");
    assertThat(market.held()).containsOnlyKeys(again);
  }

  @Test
  void cancellingOneThatIsFiledWarnsButNotOneThatWaits() {
    market.cancelPayment(anns);
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("payout file 1", "does not stop the bank");

    market.cancelPayment(market.withdraw("ann", "1.00"));
    assertThat(market.venue().warnings()).isEmpty();
  }

  @Test
  void cancellingOneThatTheBankHasAcceptedWarns() {
    report("ACSP", "");
    market.cancelPayment(anns);

    assertThat(market.venue().warnings()).singleElement().asString().contains("may make it");
  }

  @Test
  void butNotTheAcceptanceOfTheRestOfItsFileOrTheSameRejectionAgain() {
    market.importReport(Camt.rejection(file, "AM04", anns));
    market.importReport(Camt.rejection(file, "AM04", anns));
    report("ACSP", "");
    report("ACSC", "");
    market.withdraw("ann", "2000.00");

    assertThat(market.held()).isEmpty();
  }

  @Test
  void aContestedReturnIsHeldInTheAccountThatItsLineHasGoneTo() {
    market.bankBooks(credit("40.00", STRANGER, "x"));
    String line = market.waitingLine(0);
    String back = market.sendBack(line);
    String second = market.makeFile().messageId();
    market.cancelPayment(back);
    market.importReport(Camt.report(second, "ACSC", ""));
    market.assign(line, Resolution.ACCOUNT, "ann");

    String all = market.withdraw("ann", "1740.00");
    assertThat(market.held()).containsOnlyKeys(all);
  }

  @Test
  void aDuplicateInAnEarlierReportCountsForALaterRefusalOfTheFile() {
    report("PART", "", status(anns, "RJCT", reason("AM05", "")), status(bobs, "ACCP", ""));
    report("RJCT", reason("FF01", ""));

    assertThat(standing()).isEqualTo("DOUBT DOUBT 1700.00 800.00");
  }

  @Test
  void aCheckOfNamesWarnsOfEachPaymentAndLeavesALaterRejectionItsSay() {
    report("RVNM", "", status(anns, "RVNM", ""), status(bobs, "RVMC", reason("", "B. Sample")));
    assertThat(market.venue().warnings())
        .hasSize(2)
        .allMatch(
            warning ->
                warning.contains("check of the payee's name") && !warning.contains("Sample"));

    market.importReport(Camt.rejection(file, "BE01", anns));
    assertThat(standing()).isEqualTo("REJECTED FILED 2000.00 800.00");
  }

  private void report(String status, String more, String... payments) {
    market.importReport(Camt.report(file, status, more, payments));
  }

  private String standing() {
    return market.look(
            book ->
                Stream.of(anns, bobs)
                    .map(book::payment)
                    .map(payment -> payment.isInDoubt() ? "DOUBT" : payment.status().name())
                    .collect(joining(" ")))
        + " "
        + market.balances("ann", "bob");
  }
}
