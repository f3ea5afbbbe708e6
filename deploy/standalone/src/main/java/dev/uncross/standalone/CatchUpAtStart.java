package dev.uncross.standalone;

import dev.uncross.command.market.state.Agenda;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.shared.market.Phase;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Keeps health red after a start until whatever fell due in the meantime is done and visible. */
final class CatchUpAtStart {
  private final MarketCache markets;
  private final Agenda agenda;
  private final JournalReader journal;
  private final ReadModels readModels;
  private final Clock clock;
  private boolean done;

  CatchUpAtStart(
      MarketCache markets,
      Agenda agenda,
      JournalReader journal,
      ReadModels readModels,
      Clock clock,
      Workers workers) {
    this.agenda = agenda;
    this.markets = markets;
    this.journal = journal;
    this.readModels = readModels;
    this.clock = clock;
    workers.drain("catch-up", Duration.ofMinutes(1), this::isBehind);
  }

  private boolean isBehind() {
    if (!done) {
      LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
      done =
          markets.all().stream()
                  .noneMatch(
                      market ->
                          market.phase() == Phase.IN_ROUND
                              || agenda.overdue(market, clock.instant()).isPresent())
              && readModels.reached().await(journal.head(), Duration.ofSeconds(1));
    }
    return !done;
  }
}
