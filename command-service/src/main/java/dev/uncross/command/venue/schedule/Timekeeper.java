package dev.uncross.command.venue.schedule;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.state.Agenda;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.market.MarketState;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/**
 * Works off each market's {@link Agenda}. Every node polls; each step checks in its own transaction
 * that it is still due, so it happens once however many nodes try, and wherever one of them died.
 */
@Component
public class Timekeeper implements DueWork {
  private static final Duration POLL = Duration.ofMillis(250);

  private final Journal journal;
  private final MarketCache markets;
  private final Agenda agenda;
  private final Clock clock;
  private final Map<String, Object> lockByMarket = new ConcurrentHashMap<>();

  Timekeeper(Journal journal, MarketCache markets, Agenda agenda, Clock clock, Workers workers) {
    this.journal = journal;
    this.markets = markets;
    this.agenda = agenda;
    this.clock = clock;
    // Not waited for at start-up: a request catches its own market up.
    workers.forEach("timekeeper", POLL, this::overdueMarkets, this::catchUp);
  }

  /** On this thread, one market after another. */
  @Override
  public void catchUpAll() {
    overdueMarkets().forEach(this::catchUp);
  }

  private List<String> overdueMarkets() {
    return markets.all().stream()
        .filter(market -> agenda.overdue(market, clock.instant()).isPresent())
        .map(MarketState::marketId)
        .toList();
  }

  @Override
  public void catchUp(String marketId) {
    // Only saves effort: at 14:00 every waiting request comes here at once.
    synchronized (lockByMarket.computeIfAbsent(marketId, id -> new Object())) {
      while (true) {
        MarketState market = journal.read(transaction -> markets.in(transaction, marketId));
        Optional<Due> due = agenda.overdue(market, clock.instant());
        if (due.isEmpty()) {
          return;
        }
        due.get()
            .job()
            .get()
            .run(
                journal,
                transaction ->
                    agenda
                        .overdue(markets.in(transaction, marketId), transaction.now())
                        .filter(due.get()::isSameAs)
                        .isPresent());
      }
    }
  }
}
