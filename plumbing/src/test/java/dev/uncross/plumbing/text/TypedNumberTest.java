package dev.uncross.plumbing.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.plumbing.problem.Refusal;
import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedNumberTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "62.70|62.7",
        "62,70|62.7",
        "62,-|62",
        "€ 62,7|62.7",
        "62,70 EUR|62.7",
        "1.000,50|1000.5",
        "1,000.50|1000.5",
        "1 000,50|1000.5",
        "1'000|1000",
        "1.000.000|1000000",
        "1.000,-|1000",
        "0,125|0.125",
        "1,2345|1.2345",
        "-5,5|-5.5",
        "007|7"
      })
  void whatCanMeanOneThingIsRead(String typed, BigDecimal meant) {
    assertThat(TypedNumber.decimal("amount", typed)).isEqualByComparingTo(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10 50",
        "1.000",
        "62,700",
        "1.00.0",
        "1,000,50",
        "1.000.5",
        "1e3",
        "",
        "5 euro 50",
        "٣",
        "--5",
        "0.000.000"
      })
  void allElseIsRefusedByItsFieldsName(String typed) {
    assertThatThrownBy(() -> TypedNumber.decimal("amount", typed))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("amount ");
  }
}
