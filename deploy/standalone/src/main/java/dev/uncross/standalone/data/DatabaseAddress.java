package dev.uncross.standalone.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.database.DatabaseSettings;
import dev.uncross.plumbing.database.DatabaseUrl;
import dev.uncross.plumbing.problem.CannotStart;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;

/** Where a PostgreSQL database is, and who to be there. */
public record DatabaseAddress(String jdbcUrl, String user, String password) {
  private static final String JDBC = "jdbc:";
  private static final String LOGIN = "(?:[^\\s:@/?%]|%\\p{XDigit}{2})";
  private static final Pattern URI_FORM =
      Pattern.compile(
          "postgres(?:ql)?://("
              + LOGIN
              + "+)(?::((?:"
              + LOGIN
              + "|:)*))?@([^\\s@/?]+)(/[^\\s?]*)?(\\?\\S*)?");

  /** Reads a libpq URI: {@code postgresql://user:password@host:port,host:port/database?options}. */
  public static DatabaseAddress parse(String text) {
    Matcher uri = URI_FORM.matcher(text.strip());
    if (!uri.matches()) {
      throw new CannotStart(
          "The database must be given as postgresql://user:password@host:port/database.");
    }
    String jdbcUrl =
        JDBC
            + "postgresql://"
            + uri.group(3)
            + requireNonNullElse(uri.group(4), "/")
            + requireNonNullElse(uri.group(5), "");
    try {
      DatabaseUrl.forDriver(jdbcUrl);
    } catch (IllegalArgumentException e) {
      throw new CannotStart(String.valueOf(e.getMessage()), e);
    }
    return new DatabaseAddress(
        jdbcUrl, unescaped(uri.group(1)), unescaped(requireNonNullElse(uri.group(2), "")));
  }

  /** For {@code psql} and {@code pg_dump}. */
  public String libpqUri() {
    return jdbcUrl
        .substring(JDBC.length())
        .replace("://", "://" + escaped(user) + ":" + escaped(password) + "@");
  }

  /** Without a pool: for the odd statement outside the services. */
  public DataSource dataSource() {
    return new DatabaseSettings(jdbcUrl, user, password).direct();
  }

  @Override
  public String toString() {
    // An option may be a password.
    return jdbcUrl.replaceFirst("\\?.*", "");
  }

  private static String unescaped(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
