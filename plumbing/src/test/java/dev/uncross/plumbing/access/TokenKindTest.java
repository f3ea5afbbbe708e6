package dev.uncross.plumbing.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenKindTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
      JWT        | {}                                       | ACCESS
      at+jwt     | {"nonce":"n"}                            | ACCESS
      JWT        | {"typ":"Bearer","nonce":"n"}             | ACCESS
      JWT        | {"scp":"venue","nonce":"n"}              | ACCESS
      JWT        | {"token_use":"access"}                   | ACCESS
            JWT        | {"tid":"t","ver":"2.0","azp":"c"}        | ACCESS
      JWT        | {"tid":"t","ver":"2.0","roles":["x"]}    | ID
JWT        | {"typ":"ID"}                             | ID
      JWT        | {"token_use":"id"}                       | ID
      JWT        | {"nonce":"n","roles":["operator"]}       | ID
      JWT        | {"at_hash":"h"}                          | ID
      JWT        | {"typ":"Refresh"}                        | REFRESH
      logout+jwt | {"events":{"http://schemas.openid.net/event/backchannel-logout":{}}} | LOGOUT
      """)
  void aTokenIsToldByWhatItsIssuerMarksItWith(String type, String claims, TokenKind kind) {
    assertThat(
            TokenKind.of(
                Map.of("typ", type), Json.API.readerForMapOf(Object.class).readValue(claims)))
        .isEqualTo(kind);
  }
}
