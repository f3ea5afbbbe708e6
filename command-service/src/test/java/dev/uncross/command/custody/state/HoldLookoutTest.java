package dev.uncross.command.custody.state;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.testing.Camt;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HoldLookoutTest extends CustodyTest {
  @Test
  void aRefundInAMarketWithoutFeeIncomeWarnsAndHoldsNobodyElse() {
    fund();
    market.correctCash("ann", "0.01");
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("The venue lacks 0.01");

    String anns = market.withdraw("ann", "2000.01");
    market.withdraw("bob", "1000.00");
    assertThat(market.held()).containsExactly(Map.entry(anns, HoldReason.UNCOVERED_CORRECTION));

    market.bankBooks(credit("0.01", STRANGER, "from the venue"));
    market.assign(market.waitingLine(0), Resolution.VENUE, null);
    assertThat(market.held()).isEmpty();
  }

  @Test
  void aRefundOutOfFeesDoesNotWarn() {
    fund();
    market.transfer("ann", "bob", 1);
    market.correctCash("ann", "50.00");

    assertThat(market.venue().warnings()).isEmpty();
  }

  @Test
  void aCorrectionThatLeavesADebtSaysSoAndThatItHoldsEverybody() {
    fund();
    market.withdraw("bob", "400.00");
    market.makeFile();
    market.reopen(market.lastLine());

    assertThat(market.venue().warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("holds all payments", "400.00"),
            second -> assertThat(second).isEqualTo("Account bob then owes 400.00."));
  }

  @Test
  void unknownDebitsWarnOnceThoughCreditsOutweighThem() {
    market.venue().moveTo(Given.WEDNESDAY);
    fund();
    market.bankBooks(credit("900.00", STRANGER, "x"), Camt.debit("130.00", "", ""));
    assertThat(market.venue().warnings())
        .singleElement()
        .asString()
        .contains("holds all payments", "130.00");

    market.bankBooks(credit("1.00", ANN, "x"));
    assertThat(market.venue().warnings()).isEmpty();
  }
}
