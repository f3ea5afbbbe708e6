package dev.uncross.plumbing.database;

import com.zaxxer.hikari.HikariDataSource;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Runs a service's Flyway migrations.
 *
 * @param enabled false where the service's role may not change its schemas, and they have been
 *     migrated beforehand
 */
@ConfigurationProperties("uncross.migration")
public record Migrations(@DefaultValue("true") boolean enabled) {
  /** Brings a schema up to date from {@code db/<schema>} on the class path. */
  public void run(DataSource dataSource, String schema) {
    if (!enabled) {
      return;
    }
    var flyway = Flyway.configure().schemas(schema).locations("classpath:db/" + schema);
    if (dataSource instanceof HikariDataSource pool) {
      // Not through the pool, whose time limits are for requests.
      flyway.dataSource(pool.getJdbcUrl(), pool.getUsername(), pool.getPassword());
    } else {
      flyway.dataSource(dataSource);
    }
    flyway.load().migrate();
  }
}
