package dev.uncross.plumbing.database;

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
    Flyway.configure()
        .schemas(schema)
        .locations("classpath:db/" + schema)
        .dataSource(dataSource)
        .load()
        .migrate();
  }
}
