package dev.uncross.plumbing.database;

import java.util.Map;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;

/** Where the database is, and who to be there. */
public record DatabaseSettings(String url, @Nullable String username, @Nullable String password) {
  public DatabaseSettings {
    url = DatabaseUrl.forDriver(url);
  }

  public static DatabaseSettings in(Environment environment) {
    return new DatabaseSettings(
        environment.getRequiredProperty("spring.datasource.url"),
        environment.getProperty("spring.datasource.username"),
        environment.getProperty("spring.datasource.password"));
  }

  /** Without a pool, or the time limits that are for requests. */
  public DataSource direct() {
    return direct(Map.of());
  }

  /** An option in the URL overrides the same among these. */
  DataSource direct(Map<String, String> options) {
    var source = new SimpleDriverDataSource(new Driver(), url);
    source.setUsername(username);
    source.setPassword(password);
    var properties = new Properties();
    properties.putAll(options);
    source.setConnectionProperties(properties);
    return source;
  }

  @Override
  public String toString() {
    return url.substring(0, url.indexOf('?'));
  }
}
