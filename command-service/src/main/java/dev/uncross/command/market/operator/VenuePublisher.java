package dev.uncross.command.market.operator;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.venue.VenueEvent;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Records changed legal details before any invoice can be issued under them, and whatever else is
 * {@link Published}.
 */
@Component
class VenuePublisher implements SmartLifecycle {
  private static final Logger log = LoggerFactory.getLogger(VenuePublisher.class);

  private final Journal journal;
  private final VenueSettings settings;
  private volatile boolean running;

  private final List<Published> others;

  VenuePublisher(Journal journal, VenueSettings settings, List<Published> others) {
    this.others = others;
    this.journal = journal;
    this.settings = settings;
  }

  @Override
  public void start() {
    if (settings.isSample()) {
      log.warn(
          "Invoices will carry made-up legal details. Set uncross.venue.* before real trading.");
    }
    journal.run(
        transaction -> {
          List<Event> before = transaction.events(VenueEvent.DETAILS_STREAM);
          if (before.isEmpty()
              || !((VenueDetailsPublished) before.get(before.size() - 1))
                  .details()
                  .equals(settings.details())) {
            transaction.record(new VenueDetailsPublished(settings.details(), transaction.now()));
          }
          others.forEach(setting -> setting.publish(transaction));
        });
    running = true;
  }

  @Override
  public void stop() {
    running = false;
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public int getPhase() {
    return Workers.PHASE - 1;
  }
}
