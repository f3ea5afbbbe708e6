package dev.uncross.plumbing.database;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.postgresql.Driver;
import org.postgresql.PGProperty;

/**
 * Makes a JDBC URL say what its writer meant. The driver ignores an option that it does not know,
 * so one of libpq's is translated, and any other is refused.
 */
public final class DatabaseUrl {
  private static final String TARGET = PGProperty.TARGET_SERVER_TYPE.getName();
  private static final Set<String> PRIMARY =
      Set.of("primary", "master", "read-write", "any", "preferPrimary");

  private static final Map<String, PGProperty> RENAMED =
      Map.of(
          "application_name", PGProperty.APPLICATION_NAME,
          "channel_binding", PGProperty.CHANNEL_BINDING,
          "connect_timeout", PGProperty.CONNECT_TIMEOUT,
          "gssencmode", PGProperty.GSS_ENC_MODE,
          "sslnegotiation", PGProperty.SSL_NEGOTIATION,
          "target_session_attrs", PGProperty.TARGET_SERVER_TYPE);

  /** Whole options, where the value differs too. */
  private static final Map<String, String> REWORDED =
      Map.of(
          "keepalives=0", "tcpKeepAlive=false",
          "keepalives=1", "tcpKeepAlive=true",
          "load_balance_hosts=disable", "loadBalanceHosts=false",
          "load_balance_hosts=random", "loadBalanceHosts=true");

  private DatabaseUrl() {}

  /** The same database in the driver's words, and always whichever of its hosts is the primary. */
  public static String forDriver(String jdbcUrl) {
    String[] parts = jdbcUrl.split("\\?", 2);
    String url =
        Stream.concat(
                Stream.of(parts)
                    .skip(1)
                    .flatMap(Pattern.compile("&")::splitAsStream)
                    .filter(option -> !option.isEmpty())
                    .map(DatabaseUrl::translated)
                    .filter(option -> !option.startsWith(TARGET + "=")),
                Stream.of(TARGET + "=primary"))
            .collect(joining("&", parts[0] + "?", ""));
    if (Driver.parseURL(url, null) == null) {
      throw new IllegalArgumentException(
          "The database's address must be as in postgresql://host:port,host:port/database.");
    }
    return url;
  }

  static int hostsIn(String jdbcUrl) {
    Properties parsed = requireNonNull(Driver.parseURL(jdbcUrl, null));
    return requireNonNull(PGProperty.PG_HOST.getOrDefault(parsed)).split(",", -1).length;
  }

  private static String translated(String option) {
    String[] pair = REWORDED.getOrDefault(option, option).split("=", 2);
    PGProperty property =
        RENAMED.containsKey(pair[0]) ? RENAMED.get(pair[0]) : PGProperty.forName(pair[0]);
    if (property == null || option.equals("sslrootcert=system")) {
      // Its value may be a secret, under a misspelt name.
      throw new IllegalArgumentException(
          "The database option "
              + pair[0]
              + " cannot be honoured as it is given. Remove it, or use one of pgJDBC's.");
    }
    if (pair.length == 1) {
      return property.getName();
    } else if (property == PGProperty.TARGET_SERVER_TYPE && !PRIMARY.contains(pair[1])) {
      throw new IllegalArgumentException(
          "The database option "
              + option
              + " cannot be honoured: both services write, so they need the primary.");
    }
    return property.getName() + "=" + pair[1];
  }
}
