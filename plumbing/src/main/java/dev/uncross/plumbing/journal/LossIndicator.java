package dev.uncross.plumbing.journal;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/**
 * Turns health red for good once events are lost. Liveness stays green: a restart would forget it.
 */
@Component("journalHealthIndicator")
class LossIndicator implements HealthIndicator {
  private final ReplicationGuard guard;

  LossIndicator(ReplicationGuard guard, MeterRegistry meters) {
    this.guard = guard;
    Gauge.builder("uncross.journal.lost", guard, seen -> seen.loss().isPresent() ? 1 : 0)
        .description("1 once the database has lost events that a node had seen")
        .register(meters);
  }

  @Override
  public Health health() {
    return guard
        .loss()
        .map(
            loss ->
                Health.down()
                    .withDetail("lostFrom", loss.intactThrough() + 1)
                    .withDetail("lostTo", loss.seen().position())
                    .withDetail("lostHash", loss.seen().hash()))
        .orElseGet(Health::up)
        .build();
  }
}
