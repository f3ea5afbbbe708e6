package dev.uncross.plumbing.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.security.web.firewall.StrictHttpFirewall;

class FirewallTest {
  /** A header's bytes are read as ISO 8859-1, so these are all the characters that it can have. */
  @Test
  void takesTheSameHeaderValuesAsSpringsOwn() {
    for (char c = 0; c <= 0xff; c++) {
      assertThat(SecurityConfiguration.hasNoControls("a" + c))
          .as("character %s", (int) c)
          .isEqualTo(StrictHttpFirewall.ALLOWED_HEADER_VALUES.test("a" + c));
    }
  }
}
