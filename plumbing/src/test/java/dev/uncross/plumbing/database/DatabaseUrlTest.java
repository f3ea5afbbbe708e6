package dev.uncross.plumbing.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.Driver;

class DatabaseUrlTest {
  private static final String HOSTS = "jdbc:postgresql://one:5432,two:5433/uncross";

  @ParameterizedTest
  @CsvSource({
    "channel_binding=require, channelBinding, require",
    "connect_timeout=7, connectTimeout, 7",
    "application_name=a%20b, ApplicationName, a b",
    "keepalives=1, tcpKeepAlive, true",
    "sslmode=verify-full, sslmode, verify-full",
    "loginTimeout=3, loginTimeout, 3",
    "target_session_attrs=read-write, targetServerType, primary",
    "targetServerType=any, targetServerType, primary",
    "targetServerType=preferPrimary, targetServerType, primary",
    "'', PGPORT, '5432,5433'"
  })
  void theDriverUnderstandsWhatWasMeant(String option, String property, String value) {
    String url = DatabaseUrl.forDriver(HOSTS + "?" + option);

    assertThat(Driver.parseURL(url, null))
        .containsEntry(property, value)
        .containsEntry("targetServerType", "primary");
    assertThat(DatabaseUrl.forDriver(url)).isEqualTo(url);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sslcrl=/x",
        "passwd=secret",
        "keepalives=2",
        "sslrootcert=system",
        "target_session_attrs=standby",
        "targetServerType=secondary"
      })
  void anOptionThatWouldBeIgnoredOrCannotHoldIsRefusedByName(String option) {
    assertThatThrownBy(() -> DatabaseUrl.forDriver(HOSTS + "?" + option))
        .hasMessageContaining(option.substring(0, option.indexOf('=')))
        .hasMessageNotContaining("secret");
  }
}
