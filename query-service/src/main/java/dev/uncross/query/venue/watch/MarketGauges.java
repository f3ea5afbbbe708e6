package dev.uncross.query.venue.watch;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.worker.Workers;
import dev.uncross.query.custody.bank.ReconciliationQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** In the query service, so that an overdue round is seen also when no command node is up. */
@Component
class MarketGauges {
  private final MarketQueries markets;
  private final ReconciliationQueries reconciliations;
  private final Clock clock;
  private final MultiGauge overdue;
  private final MultiGauge differences;

  MarketGauges(
      MarketQueries markets,
      ReconciliationQueries reconciliations,
      Clock clock,
      MeterRegistry meters,
      Workers workers) {
    this.markets = markets;
    this.reconciliations = reconciliations;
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
    workers.warmUp(
        "round-gauge", Duration.ofSeconds(2), () -> refresh(overdue, this::overdueSeconds));
    workers.warmUp(
        "reconciliation-gauge",
        Duration.ofSeconds(15),
        () ->
            refresh(
                differences,
                market ->
                    this.reconciliations.reconciliation(market.marketId()).difference().euros()));
  }

  private boolean refresh(MultiGauge gauge, Function<MarketState, Number> value) {
    gauge.register(
        markets.states().stream()
            .map(
                market ->
                    MultiGauge.Row.of(Tags.of("market", market.marketId()), value.apply(market)))
            .toList(),
        true);
    return false;
  }

  private long overdueSeconds(MarketState market) {
    Instant due =
        market.phase() == Phase.IN_ROUND
            ? requireNonNull(market.lastRound()).roundAt()
            : market.expectedRoundAt();
    return Math.max(0, Duration.between(due, clock.instant()).toSeconds());
  }
}
