package dev.uncross.plumbing.database;

import com.zaxxer.hikari.HikariDataSource;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * Runs a service's Flyway migrations.
 *
 * @param user the role that owns the schemas; null to migrate as the role that the service runs as
 */
@ConfigurationProperties("uncross.migration")
public record Migrations(@Nullable String user, @Nullable String password) {
  /** Brings a schema up to date from {@code db/<schema>} on the class path. */
  public void run(DataSource dataSource, String schema) {
    var flyway = Flyway.configure().schemas(schema).locations("classpath:db/" + schema);
    if (dataSource instanceof HikariDataSource pool) {
      // Not through the pool, whose time limits are for requests.
      flyway.dataSource(
          pool.getJdbcUrl(),
          user == null ? pool.getUsername() : user,
          user == null ? pool.getPassword() : password);
    } else {
      flyway.dataSource(dataSource);
    }
    flyway.load().migrate();
  }
}
