package dev.uncross.query.venue.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.plumbing.worker.Workers;
import dev.uncross.query.custody.ledger.Reconciliation;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.venue.todo.ToDo;
import dev.uncross.query.venue.todo.ToDoKind;
import dev.uncross.query.venue.todo.ToDoQueries;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** In the query service, so that an overdue round is seen also when no command node is up. */
@Component
class MarketGauges {
  private final MarketQueries markets;
  private final ReconciliationQueries reconciliations;
  private final ToDoQueries toDo;
  private final Clock clock;
  private final MultiGauge overdue;
  private final MultiGauge differences;
  private final MultiGauge shortfalls;
  private final MultiGauge waiting;

  MarketGauges(
      MarketQueries markets,
      ReconciliationQueries reconciliations,
      ToDoQueries toDo,
      Clock clock,
      MeterRegistry meters,
      Workers workers) {
    this.markets = markets;
    this.reconciliations = reconciliations;
    this.toDo = toDo;
    this.clock = clock;
    this.overdue =
        MultiGauge.builder("uncross.round.overdue")
            .baseUnit("seconds")
            .description("How long ago a round that is not settled was due")
            .register(meters);
    this.differences =
        MultiGauge.builder("uncross.reconciliation.difference")
            .baseUnit("euros")
            .description("The custodian's balance less the books")
            .register(meters);
    this.shortfalls =
        MultiGauge.builder("uncross.reconciliation.shortfall")
            .baseUnit("euros")
            .description("What participants and payees are owed beyond the custodian's balance")
            .register(meters);
    this.waiting =
        MultiGauge.builder("uncross.to.do")
            .description("What waits for a person, by kind")
            .register(meters);
    workers.warmUp("to-do-gauge", Duration.ofSeconds(15), this::refreshToDo);
    workers.warmUp("round-gauge", Duration.ofSeconds(2), this::refreshRounds);
    workers.warmUp("reconciliation-gauge", Duration.ofSeconds(15), this::refreshReconciliations);
  }

  private boolean refreshRounds() {
    show(
        overdue,
        markets.states().stream().collect(toMap(MarketState::marketId, market -> market)),
        this::overdueSeconds);
    return false;
  }

  private boolean refreshReconciliations() {
    Map<String, Reconciliation> all =
        markets.states().stream()
            .map(MarketState::marketId)
            .collect(toMap(id -> id, reconciliations::reconciliation));
    show(differences, all, books -> books.difference().euros());
    show(shortfalls, all, books -> books.shortfall().euros());
    return false;
  }

  private boolean refreshToDo() {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    for (MarketState market : markets.states()) {
      ToDo list = toDo.toDo(market.marketId());
      for (ToDoKind kind : ToDoKind.values()) {
        rows.add(
            MultiGauge.Row.of(
                Tags.of("market", market.marketId(), "kind", kind.name()), list.count(kind)));
      }
    }
    waiting.register(rows, true);
    return false;
  }

  private static <T> void show(
      MultiGauge gauge, Map<String, T> byMarket, Function<T, Number> value) {
    gauge.register(
        byMarket.entrySet().stream()
            .map(
                market ->
                    MultiGauge.Row.of(
                        Tags.of("market", market.getKey()), value.apply(market.getValue())))
            .toList(),
        true);
  }

  private long overdueSeconds(MarketState market) {
    Instant due =
        market.phase() == Phase.IN_ROUND
            ? requireNonNull(market.lastRound()).roundAt()
            : market.expectedRoundAt();
    return Math.max(0, Duration.between(due, clock.instant()).toSeconds());
  }
}
