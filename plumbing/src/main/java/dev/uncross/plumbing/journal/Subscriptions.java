package dev.uncross.plumbing.journal;

import dev.uncross.plumbing.worker.Workers;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Starts subscriptions, each on a worker of its own, and shows their lag. */
@Component
public class Subscriptions {
  private final JournalReader journal;
  private final ReplicationGuard guard;
  private final Workers workers;
  private final MeterRegistry meters;

  public Subscriptions(
      JournalReader journal, ReplicationGuard guard, Workers workers, MeterRegistry meters) {
    this.journal = journal;
    this.guard = guard;
    this.workers = workers;
    this.meters = meters;
  }

  /**
   * A service is ready before one that replays has caught up. Its worker only keeps it warm, since
   * whoever needs its state calls {@link Subscription#catchUp} first.
   */
  public Subscription start(Subscription.Plan plan, Consumer<JournalReader.Stretch> reader) {
    var subscription = new Subscription(journal, guard, plan, reader);
    if (plan.bookmark().replays()) {
      workers.warmUp(plan.name(), plan.pause(), subscription::step);
    } else {
      workers.drain(plan.name(), plan.pause(), subscription::step);
    }
    Gauge.builder("uncross.subscription.lag", subscription, Subscription::lag)
        .tag("name", plan.name())
        .description("Positions in the journal that a subscription has yet to read")
        .register(meters);
    return subscription;
  }
}
