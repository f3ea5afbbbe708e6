package dev.uncross.command.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.PaymentGround;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import dev.uncross.testing.clumsy.HonestYear;
import java.util.EnumSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dseeds=1000} runs more years. */
class HonestYearTest {
  static LongStream seeds() {
    return LongStream.range(Long.getLong("from", 0), Long.getLong("seeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nothingThatTheBankHasShownIsHeld(long seed) {
    var office = new MemoryOffice();

    assertThat(new HonestYear(office, seed).run(250)).as("every way was used").hasSize(21);
    assertThat(
            office
                .market()
                .look(CustodyBook::payments)
                .map(payment -> payment.origin().ground())
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            EnumSet.complementOf(EnumSet.of(PaymentGround.ISSUER)));
  }

  @Test
  void passingWithheldTaxOnHoldsNoPayment() {
    MemoryMarket market = MemoryMarket.create().open("a", Given.ANN, 100);
    int dividend = market.declareDividend("1.00", "0.15", true);
    market.bankBooks(Camt.credit("100.00", "", "From the issuer"));
    market.assign(market.waitingLine(0), Resolution.DIVIDEND, "" + dividend);
    market.bankBooks(Camt.debit("15.00", "", ""));
    market.assign(market.waitingLine(0), Resolution.TAX, null);
    market.withdraw("a", "10.00");

    assertThat(market.makeFile().total()).isEqualTo(Money.parse("10.00"));
  }
}
