package dev.uncross.plumbing.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayerNameTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "JANSEN J|Julia Jansen|true",
        "Mw J.M. Jansen|Julia Jansen|true",
        "Julia Jansen|J. Jansen|true",
        "Jansen|Julia Jansen|true",
        "J. Jansen|Jansen, Julia|true",
        "P. Bos e/o J. Jansen|Julia Jansen|true",
        "A. Jansen|Anna Jansen-de Vries|true",
        "Bakkerij Smit BV|Bakkerij Smit B.V.|true",
        "NURIA PUIG SERRA|Núria Puig i Serra|true",
        "''|Julia Jansen|true",
        "Piet Jansen|Julia Jansen|false",
        "Jan Jansen|Julia Jansen|false",
        "Julia Bos|Julia Jansen|false",
        "Anna Maria Bos|Anna Maria Jansen|false",
        "Karel de Vries|Daan de Vries|false",
        "Garage Pietersen B.V.|Bakkerij Smit B.V.|false",
        "Garage Smit B.V.|Bakkerij Smit B.V.|false"
      })
  void aPayerIsTheHolderOnlyWithTheSurnameAndNoOtherGivenName(
      String payer, String holder, boolean could) {
    assertThat(PayerName.couldBe(payer, holder)).isEqualTo(could);
  }
}
