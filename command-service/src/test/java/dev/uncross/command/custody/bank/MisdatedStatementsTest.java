package dev.uncross.command.custody.bank;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** It is 4 January, and somebody has written 1 April. */
class MisdatedStatementsTest extends CustodyTest {
  private static final String SWAPPED = "2027-04-01";
  private static final String SAVINGS = credit("100.00", ANN, "savings");

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 500.00", "500.00, 500.00", "70.00, 0"})
  void anEmptyFirstStatementThatIsDatedAheadWarnsAndHoldsNoPayment(
      String itsBalance, String realOpening) {
    load(SWAPPED, itsBalance, itsBalance);
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains(SWAPPED, "still to come");

    load(
        "2027-01-04",
        realOpening,
        Money.parse(realOpening).plus(Money.parse("100.00")).toString(),
        SAVINGS);
    assertThat(market.venue().warnings()).isEmpty();

    assertAnnIsPaid("100.00");
  }

  @Test
  void oneWithLinesGoesWhereItsBalancesFit() {
    load(SWAPPED, "0", "100.00", SAVINGS);
    load("2027-01-04", "100.00", "200.00", SAVINGS);

    assertAnnIsPaid("200.00");
  }

  @Test
  void neitherItsCorrectedCopyNorItselfAgainIsBookedTwice() {
    load(SWAPPED, "0", "100.00", SAVINGS);
    load("2027-01-04", "0", "100.00", SAVINGS);
    load(SWAPPED, "0", "100.00", SAVINGS);

    assertAnnIsPaid("100.00");
  }

  @Test
  void theRealStatementOfItsDayIsNotMixedUpWithIt() {
    load(SWAPPED, "0", "100.00", SAVINGS);
    load("2027-01-04", "100.00", "100.00");
    market.venue().moveTo(Amsterdam.startOf(LocalDate.parse(SWAPPED).plusDays(1)));
    load(SWAPPED, "100.00", "200.00", SAVINGS);

    assertThat(market.look(CustodyBook::bankAccount).chain().gaps()).isEmpty();
    assertAnnIsPaid("200.00");
  }

  @Test
  void anEmptyOneThatIsDatedTooEarlyMakesUpNoOpeningBalance() {
    load("2027-01-04", "0", "100.00", SAVINGS);
    load("2026-04-01", "100.00", "100.00");

    assertThat(market.look(CustodyBook::bankAccount).chain().gaps()).isEmpty();
    assertAnnIsPaid("100.00");
  }

  @ParameterizedTest
  @CsvSource({"2027-04-01, 2027-01-04", "2026-12-02, 2027-01-04", "2026-12-02, 2027-01-05"})
  void oneThatFollowsOthersIsNotBookedAgainByItsCorrectedCopy(String wrong, String right) {
    load("2027-01-04", "0", "100.00", SAVINGS);
    load(wrong, "100.00", "130.00", credit("30.00", ANN, "more"));
    load(right, "100.00", "130.00", credit("30.00", ANN, "more"));

    assertThat(market.look(CustodyBook::bankAccount).chain().gaps()).isEmpty();
    assertThat(market.suspense()).isEmpty();
    assertAnnIsPaid("130.00");
  }

  @Test
  void oneThatIsDatedTooEarlyFillsTheGapBeforeTheNext() {
    load("2027-01-01", "0", "100.00", SAVINGS);
    load("2026-12-02", "100.00", "200.00", SAVINGS);
    load("2027-01-04", "200.00", "200.00");

    assertThat(market.suspense()).isEmpty();
    assertAnnIsPaid("200.00");
  }

  @ParameterizedTest
  @CsvSource({
    "2027-01-04, 2027-04-01, 130.00",
    "2027-01-04, 2026-12-02, 130.00",
    "2027-01-04, 2027-04-01, 100.00",
    "2027-04-01, 2027-01-04, 100.00",
    "2026-12-02, 2027-01-04, 100.00"
  })
  void aCopyUnderAnotherDateCreditsNothingAlsoIfItsLinesAddUpToZero(
      String first, String second, String closing) {
    load("2027-01-01", "0", "100.00", SAVINGS);
    String[] lines = {
      credit("30.00", ANN, "more"),
      closing.equals("100.00") ? Camt.debit("30.00", STRANGER, "") : ""
    };
    load(first, "100.00", closing, lines);
    load(second, "100.00", closing, lines);

    assertThat(market.balances("ann")).isEqualTo("130.00");
  }

  @ParameterizedTest
  @ValueSource(strings = {SWAPPED, "2026-12-02"})
  void theNextStatementsLikeCreditIsMoneyOfItsOwn(String wrong) {
    load("2027-01-01", "0", "100.00", SAVINGS);
    load(wrong, "100.00", "200.00", SAVINGS);
    load("2027-01-04", "200.00", "200.00", SAVINGS, Camt.debit("100.00", STRANGER, ""));

    assertThat(market.balances("ann") + " " + market.difference()).isEqualTo("300.00 0.00");
  }

  @Test
  void daysThatAreNearAndRepeatTheirBalancesAreEachBookedInAnyOrder() {
    load("2027-01-06", "0", "100.00", SAVINGS);
    load("2027-01-04", "0", "100.00", SAVINGS);
    load("2027-01-05", "100.00", "0", Camt.debit("100.00", STRANGER, ""));

    assertThat(market.balances("ann") + " " + market.difference()).isEqualTo("200.00 0.00");
  }

  @Test
  void oneThatIsOnlyLateStaysWhereItIsOnceTheOthersAreIn() {
    load("2026-12-30", "0", "0");
    load("2026-12-28", "0", "100.00", SAVINGS);
    load("2027-01-04", "0", "30.00", credit("30.00", ANN, "more"));
    load("2026-12-29", "100.00", "0", Camt.debit("100.00", STRANGER, ""));

    assertThat(market.look(CustodyBook::bankAccount).imported().redated()).isEmpty();
    assertThat(market.balances("ann") + " " + market.difference()).isEqualTo("130.00 0.00");
  }

  @Test
  void aGapAndAFileForAnotherAccountWarn() {
    load("2027-01-01", "0", "100.00", SAVINGS);
    load("2027-01-04", "150.00", "150.00");
    assertThat(market.venue().warnings())
        .anyMatch(warning -> warning.contains("100.00 on 2027-01-01, and is 150.00"));

    market.importStatement(new Camt(STRANGER).of("0", "0"));
    assertThat(market.venue().warnings()).singleElement().asString().contains("nothing is booked");
  }

  private void load(String day, String opening, String closing, String... entries) {
    market.importStatement(Camt.file(Given.BANK.statement(day, opening, closing, entries)));
  }

  private void assertAnnIsPaid(String amount) {
    assertThat(market.balances("ann") + " " + market.difference()).isEqualTo(amount + " 0.00");
    market.withdraw("ann", amount);
    assertThat(market.makeFile().total()).isEqualTo(Money.parse(amount));
  }
}
