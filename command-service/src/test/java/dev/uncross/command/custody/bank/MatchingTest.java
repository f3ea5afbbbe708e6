package dev.uncross.command.custody.bank;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BANK;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.command.MemoryMarket.refusal;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatchingTest extends CustodyTest {
  @Test
  void aBatchsDetailsTakeThePlaceOfItsTotalButNotTheOtherWayRound() {
    String total = BANK.of("0", "300.00", Camt.batch("300.00", "B", 2));
    String details =
        BANK.of(
            "0",
            "300.00",
            Camt.entry(
                "300.00",
                "",
                Camt.details(Camt.amount("100.00"), ANN, "x")
                    + Camt.details(Camt.amount("200.00"), BOB, "x")));

    Stream.of(total, details, total, details).forEach(market::importStatement);

    assertThat(market.balances("ann", "bob")).isEqualTo("100.00 200.00");
    assertThat(market.suspense()).isEmpty();
    assertThat(market.difference()).isEqualTo("0.00");
  }

  @Test
  void detailsOfATotalThatTheOperatorHasGivenOutAreNotCreditedAgain() {
    market.importStatement(BANK.of("0", "300.00", Camt.batch("300.00", "B", 2)));
    market.split(market.waitingLine(0), "100.00", "200.00");
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");

    market.importStatement(
        BANK.of("0", "300.00", credit("100.00", ANN, "x"), credit("200.00", BOB, "x")));

    assertThat(market.balances("ann", "bob")).isEqualTo("100.00 0.00");
    assertThat(market.suspense()).containsExactly("200.00 UNKNOWN_PAYER null");
  }

  @Test
  void aLineThatACorrectedStatementDropsGetsItsOppositeAndHoldsTheAccount() {
    market.importStatement(
        BANK.of("0", "600.00", credit("100.00", BOB, "x"), credit("500.00", ANN, "x")));
    market.importStatement(
        Camt.file(
            BANK.statement(
                Camt.DAY,
                "0",
                "130.00",
                credit("100.00", BOB, "x"),
                credit("30.00", BOB, "y").replace(Camt.DAY, "2027-01-05"))));
    market.withdraw("ann", "100.00");

    assertThat(market.suspense()).containsExactly("-500.00 NOT_AT_BANK ann");
    assertThatThrownBy(market::makeFile).hasMessageContaining("A debit in suspense");
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");
    assertThat(market.balances("ann", "bob") + " " + market.difference())
        .isEqualTo("0.00 130.00 0.00");
  }

  @Test
  void anOpeningBalanceWaitsAndGivesWayToEarlierStatements() {
    market.importStatement(
        Camt.file(BANK.statement("2027-01-03", "30.00", "35.00", credit("5.00", ANN, "x"))));
    assertThat(market.suspense()).containsExactly("30.00 OPENING_BALANCE null");

    market.importStatement(
        Camt.file(BANK.statement("2027-01-02", "10.00", "30.00", credit("20.00", BOB, "x"))));
    assertThat(market.suspense()).containsExactly("10.00 OPENING_BALANCE null");
    assertThat(market.balances("ann", "bob") + " " + market.difference())
        .isEqualTo("5.00 20.00 0.00");
  }

  @Test
  void whatWasGivenOutOfAnOpeningBalanceIsNotCreditedAgainByAnEarlierStatement() {
    market.importStatement(Camt.file(BANK.statement("2027-01-03", "30.00", "30.00")));
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");

    market.importStatement(
        Camt.file(BANK.statement("2027-01-02", "0", "30.00", credit("30.00", ANN, "x"))));

    assertThat(market.suspense())
        .containsExactly("30.00 POSSIBLE_DUPLICATE ann", "-30.00 NOT_AT_BANK ann");
    market.assign(market.waitingLine(0), Resolution.LINE, market.waitingLine(1));
    assertThat(market.balances("ann") + " " + market.difference()).isEqualTo("30.00 0.00");
  }

  @Test
  void aStatementThatCannotBeHadIsBookedAsADifferenceUntilItTurnsUp() {
    market.importStatement(
        Camt.file(BANK.statement("2027-01-01", "0", "10.00", credit("10.00", ANN, "x"))));
    market.importStatement(Camt.file(BANK.statement("2027-01-03", "25.00", "25.00")));
    Runnable book =
        () ->
            market
                .venue()
                .run(BookingDifference.class, new BookingDifference.Request(market.id(), "Lost"));

    book.run();
    assertThat(market.suspense()).containsExactly("15.00 DIFFERENCE null");
    assertThat(refusal(book)).isEqualTo(Code.WRONG_PHASE);

    market.importStatement(
        Camt.file(BANK.statement("2027-01-02", "10.00", "25.00", credit("15.00", BOB, "x"))));
    assertThat(market.suspense()).isEmpty();
    assertThat(market.balances("bob") + " " + market.difference()).isEqualTo("15.00 0.00");
  }

  @Test
  void aCreditThatIsADepositLessChargesWaitsAndThenConfirmsIt() {
    String depositId = market.deposit("ann", "1500.00", ANN);
    market.bankBooks(credit("1474.00", ANN, "x"));

    assertThat(market.suspense()).containsExactly("1474.00 LESS_CHARGES ann");
    assertThat(market.waiting().get(0).booked().likely().depositId()).isEqualTo(depositId);
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");
    assertThat(market.balances("ann") + market.suspense()).isEqualTo("1500.00[-26.00 CHARGES ann]");
  }

  @ParameterizedTest
  @CsvSource({
    "H. Newcomer, 0",
    "'NEWCOMER, H', 0",
    "Newcomer, 0",
    "P. Newcomer, 1",
    "Holder Proef, 1"
  })
  void aFirstCreditThatSetsTheIbanWarnsOfAnotherName(String payer, int warnings) {
    market.open("newcomer", null, 1_000);
    market.bankBooks(
        credit("60.00", STRANGER, market.reference("newcomer")).replace("Päyer", payer));

    assertThat(market.balances("newcomer")).isEqualTo("60.00");
    assertThat(market.venue().warnings())
        .hasSize(warnings)
        .allMatch(warning -> warning.contains("another name"));
  }

  @Test
  void aFirstCreditThatSetsTheIbanWarnsIfItNamesNobody() {
    market.open("newcomer", null, 1_000);
    market.bankBooks(credit("60.00", STRANGER, market.reference("newcomer")).replace("Päyer", ""));

    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("does not name the payer");
  }

  @ParameterizedTest
  @CsvSource({"H. Newcomer, false", "A. Friend, true"})
  void noMoreGoesToAnotherNameThanCameFromItUntilTheIbanIsSet(String payer, boolean held) {
    market.open("newcomer", null, 1_000);
    market.bankBooks(
        credit("60.00", STRANGER, market.reference("newcomer")).replace("Päyer", payer),
        credit("500.00", "", "aunt"));
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "newcomer");

    market.withdraw("newcomer", "60.00");
    assertThat(market.makeFile().total()).isEqualTo(Money.parse("60.00"));
    String more = market.withdraw("newcomer", "0.01");
    assertThat(market.held())
        .isEqualTo(held ? Map.of(more, HoldReason.IBAN_OF_ANOTHER_NAME) : Map.of());

    market.setIban("newcomer", STRANGER);
    assertThat(market.held()).isEmpty();
  }

  @Test
  void ofTwoSuchDepositsItIsTheNearerSoThatTheOthersLineStillFitsItsOwn() {
    market.deposit("ann", "2852.14", ANN);
    market.deposit("ann", "2848.19", ANN);
    market.bankBooks(credit("2822.19", ANN, "x"));
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");
    market.bankBooks(credit("2852.14", ANN, "x"));

    assertThat(market.balances("ann") + market.suspense()).isEqualTo("5700.33[-26.00 CHARGES ann]");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void twoSuchCreditsConfirmBothDepositsInEitherOrder(int first) {
    market.deposit("ann", "1056.65", ANN);
    market.deposit("ann", "1073.93", ANN);
    market.bankBooks(credit("1030.65", ANN, "x"), credit("1047.93", ANN, "x"));

    String second = market.waitingLine(1 - first);
    market.assign(market.waitingLine(first), Resolution.ACCOUNT, "ann");
    market.assign(second, Resolution.ACCOUNT, "ann");

    assertThat(market.balances("ann")).isEqualTo("2130.58");
  }

  @Test
  void anotherAccountsReferenceIsNoticedHoweverItIsTyped() {
    String bobs = market.reference("bob");
    String slip = bobs.substring(0, 9) + (bobs.charAt(9) == 'X' ? 'Y' : 'X') + bobs.substring(10);
    String anns = market.reference("ann");

    market.bankBooks(
        credit("1.00", ANN, bobs.replaceAll("(....)", "$1-")),
        credit("2.00", ANN, slip),
        credit("4.00", ANN, "ref " + bobs.substring(4, 8) + bobs.substring(9)),
        credit("8.00", ANN, anns.replaceAll("(....)", "$1.").replace('0', 'O')),
        credit("16.00", ANN, anns.substring(0, anns.length() - 1)));

    assertThat(market.suspense())
        .containsExactly(
            "1.00 WRONG_IBAN bob", "2.00 NEAR_REFERENCE bob", "4.00 NEAR_REFERENCE bob");
    assertThat(market.balances("ann", "bob")).isEqualTo("24.00 0.00");
  }

  @Test
  void whatCouldBeAnIssuersMoneyIsNotDepositedToItsAccount() {
    market.declareDividend("100", "0.15", true);

    market.bankBooks(
        credit("1000.00", BOB, "x"),
        credit("850.00", BOB, "x"),
        credit("400.00", BOB, "Dividendos 2026"),
        credit("7.00", BOB, "x"));

    assertThat(market.waiting())
        .hasSize(3)
        .allMatch(line -> line.reason() == SuspenseReason.DIVIDEND_FUNDING);
    assertThat(market.balances("bob")).isEqualTo("7.00");
  }

  @Test
  void aBatchDebitIsPaidUnderTheBanksOwnIdAndChargesAreSplitOff() {
    fund();
    Stream.of("100.00", "200.00").forEach(amount -> market.withdraw("ann", amount));
    market.makeFile();
    String single = market.withdraw("ann", "1500.00");
    market.makeFile();

    market.bankBooks(Camt.batch("-300.00", "BANK0001", 2), Camt.debit("1526.00", ANN, single));

    assertThat(market.statuses()).isEqualTo("PAID PAID PAID");
    assertThat(market.suspense()).containsExactly("-26.00 CHARGES null");
  }

  @Test
  void noOtherMarketUsesAnAccountUntilTheFirstHasLeftItEmpty() {
    MemoryMarket other = MemoryMarket.create(market.venue(), "other", null).open("ann", ANN, 0);
    String day = BANK.of("0", "700.00", credit("700.00", ANN, "x"));
    BiConsumer<MemoryMarket, String> move =
        (which, iban) ->
            market
                .venue()
                .run(
                    ChangingCustodianIban.class,
                    new ChangingCustodianIban.Request(
                        which.id(), new ChangingCustodianIban.NewCustodianIban(iban, null)));
    market.importStatement(day);

    assertThat(refusal(() -> other.importStatement(day))).isEqualTo(Code.IBAN_IN_USE);
    assertThat(refusal(other::makeFile)).isEqualTo(Code.IBAN_IN_USE);
    move.accept(market, STRANGER);
    assertThat(refusal(() -> other.importStatement(day)))
        .as("700.00 is still on its books")
        .isEqualTo(Code.IBAN_IN_USE);

    market.reopen(market.lastLine());
    market.assign(market.waitingLine(0), Resolution.DUPLICATE, null);
    other.importStatement(day);
    assertThat(market.balances("ann") + " " + other.balances("ann")).isEqualTo("0.00 700.00");
    assertThat(refusal(() -> move.accept(market, BANK.custodian()))).isEqualTo(Code.IBAN_IN_USE);
  }
}
