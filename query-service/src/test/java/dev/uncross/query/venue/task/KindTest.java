package dev.uncross.query.venue.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KindTest {
  private static final Formats F = Formats.in(Language.en);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MONEY|1.000,50|1000.50",
        "MONEY|1,000.50|1000.50",
        "MONEY|62,-|62.00",
        "MONEY|€ 62,5|62.50",
        "MONEY|1 000,50|1000.50",
        "WHOLE|1000|1000",
        "WHOLE|1.000|1000",
        "MONEY|1.000|1000.00",
        "MONEY|25,000|25000.00",
        "PERCENT|15|0.15",
        "PERCENT|0,3 %|0.003",
        "RATE|0,125|0.125"
      })
  void readsWhatPeopleType(Kind kind, String typed, String sent) {
    assertThat(kind.read(typed, F).asString()).isEqualTo(sent);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MONEY|10 50|Write a number",
        "RATE|1.000|Do you mean",
        "PERCENT|1,000|Do you mean",
        "MONEY|1234.567|Do you mean",
        "MONEY|0.125|Write a number",
        "MONEY|1e3|Write a number",
        "MONEY|1,2345|Write a number",
        "WHOLE|2,5|Write a whole number",
        "WHOLE|99999999999999999999|Write a whole number",
        "DATE|1-2-2027|2027-01-06"
      })
  void asksAboutTheRest(Kind kind, String typed, String question) {
    assertThatThrownBy(() -> kind.read(typed, F)).hasMessageContaining(question);
  }

  @ParameterizedTest
  @ValueSource(strings = {"150", "-1"})
  void aPercentageOutOfRangeIsRefusedInPercent(String typed) {
    assertThatThrownBy(() -> Kind.PERCENT.read(typed, Formats.STAFF))
        .hasMessageContaining("between 0% and 100%");
  }
}
