package dev.uncross.shared.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeesTest {
  private static final Fees FEES = MarketRules.DEFAULTS.fees();

  @Test
  void aBuyerReservesTheAmountAndBothFees() {
    assertThat(FEES.reservation(100, Price.parse("62.01"), false)).hasToString("6224.60");
    assertThat(FEES.reservation(100, Price.parse("62.01"), true)).hasToString("6219.60");
  }

  @ParameterizedTest
  @CsvSource({"4960.80,14.88", "1200.00,3.60", "2.00,0.01", "1.66,0.00", "5.00,0.02", "15.00,0.05"})
  void theExecutionFeeRoundsHalfUp(String amount, String fee) {
    assertThat(FEES.executionFee(Money.parse(amount))).hasToString(fee);
  }

  @Test
  void theLargestOrderIsExact() {
    assertThat(FEES.reservation(1_000_000_000, Price.parse("1000000.00"), false))
        .hasToString("1003000000000005.00");
  }

  @Test
  void aFractionOfACentIsRefusedAndNeverRounded() {
    assertThatThrownBy(() -> Price.parse("62.009")).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> Money.parse("0.001")).isInstanceOf(ArithmeticException.class);
  }
}
