package dev.uncross.standalone.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Set;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;

/** Where a PostgreSQL database is, and who to be there. */
public record DatabaseAddress(String jdbcUrl, String user, String password) {
  private static final String JDBC = "jdbc:";

  /** Reads a libpq URI: {@code postgresql://user:password@host:port/database?options}. */
  public static DatabaseAddress parse(String text) {
    String expected =
        "The database must be given as postgresql://user:password@host:port/database.";
    URI uri;
    try {
      uri = new URI(text.strip());
    } catch (URISyntaxException e) {
      throw new CannotStart(expected, e);
    }
    if (!Set.of("postgresql", "postgres").contains(String.valueOf(uri.getScheme()))
        || uri.getHost() == null
        || uri.getUserInfo() == null) {
      throw new CannotStart(expected);
    }
    String[] login = uri.getUserInfo().split(":", 2);
    String server = uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
    String options = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
    return new DatabaseAddress(
        JDBC + "postgresql://" + server + uri.getRawPath() + options,
        login[0],
        login.length > 1 ? login[1] : "");
  }

  /** For {@code psql} and {@code pg_dump}. */
  public String libpqUri() {
    return jdbcUrl
        .substring(JDBC.length())
        .replace("://", "://" + escaped(user) + ":" + escaped(password) + "@");
  }

  /** Without a pool: for the odd statement outside the services. */
  public DataSource dataSource() {
    var dataSource = new PGSimpleDataSource();
    dataSource.setUrl(jdbcUrl);
    dataSource.setUser(user);
    dataSource.setPassword(password);
    return dataSource;
  }

  @Override
  public String toString() {
    return jdbcUrl;
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
