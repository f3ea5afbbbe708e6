package dev.uncross.plumbing.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Refusal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      role                         | {"role":"compliance"}                                       | compliance:s
      role                         | {"role":["other","compliance"]}                             | compliance:s
      role                         | {"roles":["Venue.Admin"]}                                   | person:s
      roles                        | {"roles":["Venue.Admin"]}                                   | operator:s
      roles                        | {"roles":["operator"]}                                      | person:s
      realm_access.roles           | {"realm_access":{"roles":["x","member"]},"memberId":["w"]}  | member:w:s
      realm_access.roles           | {"realm_access":{"roles":["offline_access"]}}               | person:s
      https://example.org/roles    | {"https://example.org/roles":["compliance"]}                | compliance:s
      https://example.org/a.roles  | {"https://example.org/a":{"roles":["compliance"]}}          | compliance:s
      """)
  void aRoleIsReadWhereTheSettingsSay(String path, String claims, String actor) {
    assertThat(read(path, claims).actor()).isEqualTo(actor);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"role\":[\"Venue.Admin\",\"compliance\"]}",
        "{\"role\":\"admin\"}",
        "{\"role\":[\"member\"]}"
      })
  void twoRolesOrAnUnknownOneOrAMemberWithoutItsIdAreRefused(String claims) {
    assertThatThrownBy(() -> read("role", claims)).isInstanceOf(Refusal.class);
  }

  private static Caller read(String path, String claims) {
    var settings =
        new AuthSettings(
            null,
            null,
            "uncross",
            path,
            "memberId",
            "marketId",
            "accountId",
            Map.of(Role.OPERATOR, List.of("Venue.Admin")));
    return new Claims(settings, Json.API.readerForMapOf(Object.class).readValue(claims))
        .callerWith("s");
  }
}
