package dev.uncross.plumbing.database;

import dev.uncross.plumbing.worker.Workers;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Warns while the database has a standby that commits do not wait for. Health stays green. */
@Component("standbys")
class Standbys implements HealthIndicator {
  private final JdbcOperations jdbc;
  private final boolean severalHosts;
  private volatile boolean couldLoseCommits;

  Standbys(JdbcOperations jdbc, DatabaseSettings settings, Workers workers, MeterRegistry meters) {
    this.jdbc = jdbc;
    this.severalHosts = DatabaseUrl.hostsIn(settings.url()) > 1;
    workers.repeat("standbys", Duration.ofSeconds(2), this::look);
    Gauge.builder("uncross.standby.asynchronous", this, self -> self.couldLoseCommits ? 1 : 0)
        .description("1 while a failover could lose acknowledged commits")
        .register(meters);
  }

  @Override
  public Health health() {
    return couldLoseCommits
        ? Health.status("WARNING")
            .withDetail(
                "warning", "Commits do not wait for a standby, so a failover could lose some.")
            .build()
        : Health.up().build();
  }

  private void look() {
    couldLoseCommits =
        Boolean.TRUE.equals(
            jdbc.queryForObject(
                """
                select current_setting('synchronous_standby_names') = ''
                   and (? or exists (select from pg_stat_replication))""",
                Boolean.class,
                severalHosts));
  }
}
