package dev.uncross.plumbing.worker;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/**
 * Readiness: the service has once caught up with the journal and the schedule. Later trouble turns
 * health red but not this, or one stuck round would take every node out of service.
 */
@Component("caughtUp")
class CaughtUpIndicator implements HealthIndicator {
  private final Workers workers;

  CaughtUpIndicator(Workers workers, MeterRegistry meters) {
    this.workers = workers;
    Gauge.builder("uncross.workers.troubled", workers, all -> all.troubles().size())
        .description(
            "Projections, sagas and schedulers that are failing, stuck or still catching up")
        .register(meters);
  }

  @Override
  public Health health() {
    return (workers.haveCaughtUp() ? Health.up() : Health.outOfService()).build();
  }
}
