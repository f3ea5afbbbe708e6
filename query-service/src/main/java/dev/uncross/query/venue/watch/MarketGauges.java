package dev.uncross.query.venue.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.plumbing.worker.Workers;
import dev.uncross.query.market.state.MarketQueries;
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
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** In the query service, so that an overdue round is seen also when no command node is up. */
@Component
class MarketGauges {
  private final MarketQueries markets;

  private final ToDoQueries toDo;
  private final Clock clock;
  private final MultiGauge overdue;
  private final MultiGauge differences;
  private final MultiGauge shortfalls;
  private final MultiGauge waiting;

  MarketGauges(
      MarketQueries markets, ToDoQueries toDo, Clock clock, MeterRegistry meters, Workers workers) {
    this.markets = markets;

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
    Map<String, ToDoQueries.Overview> all =
        markets.states().stream()
            .map(MarketState::marketId)
            .collect(toMap(id -> id, toDo::overview));
    show(differences, all, market -> market.reconciliation().difference().euros());
    show(shortfalls, all, market -> market.reconciliation().shortfall().euros());
    waiting.register(
        all.entrySet().stream()
            .flatMap(
                market ->
                    Stream.of(ToDoKind.values())
                        .map(
                            kind ->
                                MultiGauge.Row.of(
                                    Tags.of("market", market.getKey(), "kind", kind.name()),
                                    market.getValue().toDo().count(kind))))
            .toList(),
        true);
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
