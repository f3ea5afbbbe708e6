package dev.uncross.plumbing.personal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmailAddressesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "\" Ann@Example.ORG\u00a0\";Ann@example.org",
        "mailto:o'neil+x@example.org;o'neil+x@example.org",
        "ann@münchen.example;ann@xn--mnchen-3ya.example"
      })
  void readsWhatPeopleType(String typed, String address) {
    assertThat(EmailAddresses.parse(typed)).contains(address);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann",
        "ann@",
        "@example.org",
        "ann@example",
        "ann@example.org.",
        "a..b@example.org",
        "a@example.org, b@example.org",
        "Ann <a@example.org>",
        "a@example.org\r\nBcc: b@example.org",
        "a\n@example.org",
        "ann@[127.0.0.1]",
        "zoë@example.org"
      })
  void refusesAllThatIsNotOnePlainAddress(String typed) {
    assertThat(EmailAddresses.parse(typed)).isEmpty();
  }
}
