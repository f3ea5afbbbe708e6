package dev.uncross.command.custody.suspense;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.command.MemoryMarket.refusal;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.testing.Camt;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator says whose money a line is, and no more than that is taken to be said. */
class AssigningTest extends CustodyTest {
  @Test
  void aFriendsMoneyDoesNotMakeTheFriendsIbanTheHolders() {
    market.open("cas", null, 0).bankBooks(credit("60.00", STRANGER, "a present"));

    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "cas");

    assertThat(market.balances("cas")).isEqualTo("60.00");
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("still has no contra IBAN");
    assertThat(refusal(() -> market.withdraw("cas", "60.00"))).isEqualTo(Code.NO_IBAN);
  }

  @Test
  void unlessTheOperatorSaysSoWhichReopeningUndoes() {
    market
        .open("cas", null, 0)
        .bankBooks(credit("60.00", STRANGER, "my own"), Camt.entry("5.00", "", ""));
    String line = market.waitingLine(0);

    assertThat(refusal(() -> market.assign(line, to("ann", true, null))))
        .isEqualTo(Code.IBAN_MISMATCH);
    assertThat(refusal(() -> market.assign(market.waitingLine(1), to("cas", true, null))))
        .isEqualTo(Code.NO_IBAN);
    market.assign(line, to("cas", true, null));
    assertThat(market.venue().bean(PersonalData.class).find(market.account("cas").ibanRef()))
        .contains(STRANGER);

    market.reopen(line);
    assertThat(market.account("cas").ibanRef()).isNull();
  }

  @Test
  void anAuntsMoneyIsCreditedAndTheHoldersOwnDepositStillAwaitsItsLine() {
    String own = market.deposit("ann", "250.00", ANN);
    market.bankBooks(credit("250.00", STRANGER, "from your aunt"));

    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains(own, "name it in confirms");
    assertThat(market.balances("ann")).isEqualTo("500.00");

    assertThat(market.bankBooks(credit("250.00", ANN, "mine")).get("confirmed").asInt()).isOne();
    assertThat(market.balances("ann")).isEqualTo("500.00");
  }

  @Test
  void aDepositFromAnotherIbanIsConfirmedByNameAlsoLessCharges() {
    String deposit = market.deposit("ann", "250.00", ANN);
    String bobs = market.deposit("bob", "245.00", BOB);
    market.bankBooks(
        credit("245.00", STRANGER, "from my other bank"), credit("9.00", STRANGER, "x"));
    String line = market.waitingLine(0);

    assertThat(refusal(() -> market.assign(line, to("ann", null, bobs)))).isEqualTo(Code.NOT_FOUND);
    assertThat(refusal(() -> market.assign(market.waitingLine(1), to("ann", null, deposit))))
        .isEqualTo(Code.INVALID_REQUEST);
    market.assign(line, to("ann", null, deposit));

    assertThat(market.balances("ann")).isEqualTo("250.00");
    assertThat(market.suspense()).containsExactly("9.00 UNKNOWN_PAYER null", "-5.00 CHARGES ann");
  }

  @Test
  void passingOnMoreTaxThanWasWithheldWarns() {
    market.declareDividend("10.00", "0.15", false);
    market.bankBooks(
        credit("2000.00", ANN, "x"), Camt.debit("15.00", "", ""), Camt.debit("1.00", "", ""));

    market.assign(market.waitingLine(0), Resolution.TAX, null);
    assertThat(market.venue().warnings()).isEmpty();
    market.assign(market.waitingLine(0), Resolution.TAX, null);
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("1.00 more tax than was withheld");
  }

  @ParameterizedTest
  @ValueSource(strings = {"whole", "a part", "rejoined"})
  void aReturnOfMoneyThatCameOutOfAFrozenAccountIsHeldUntilTheFreezeEnds(String how) {
    fund();
    market.freeze("bob");
    market.reopen(market.lastLine());
    String whole = market.waitingLine(0);
    if (!how.equals("whole")) {
      market.split(whole, "400.00", "600.00");
    }
    if (how.equals("rejoined")) {
      market.reopen(whole);
    }

    String payment = market.sendBack(market.waitingLine(0));
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("held while that is frozen");
    assertThat(market.held()).containsExactly(Map.entry(payment, HoldReason.ACCOUNT_FROZEN));

    market.unfreeze("bob");
    assertThat(market.makeFile().payouts()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"3100.00, 0", "3000.00, 1"})
  void aReturnOfAPossibleDuplicateIsHeldUntilALaterStatementShowsItToBeNew(
      String nextOpening, int stillHeld) {
    fund();
    market.bankBooks(credit("100.00", STRANGER, "x"), Camt.recall("100.00", ANN, "x"));
    market.assign(market.waitingLine(1), Resolution.ACCOUNT, "ann");
    // It may carry on from that statement, or be its morning in other words.
    market.importStatement(
        Camt.file(
            Given.BANK.statement(
                "2027-01-05", "3000.00", "3100.00", credit("100.00", STRANGER, "y"))));
    assertThat(market.suspense()).endsWith("100.00 POSSIBLE_DUPLICATE null");

    String payment = market.sendBack(market.waitingLine(1));
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("held until a later statement");
    assertThat(market.held()).containsExactly(Map.entry(payment, HoldReason.POSSIBLE_DUPLICATE));

    market.importStatement(Camt.file(Given.BANK.statement("2027-01-06", nextOpening, nextOpening)));
    assertThat(market.held()).hasSize(stillHeld);
  }

  private static Assignment to(String accountId, Boolean setsIban, String confirms) {
    return new Assignment(Resolution.ACCOUNT, accountId, null, setsIban, confirms);
  }
}
