package dev.uncross.command.trading.round;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.market.Phase;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.axonframework.eventhandling.EventTrackerStatus;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;

/**
 * Keeps a processor running for each market that is in a round, so that none waits for another, and
 * shows their failures in the service's health.
 */
@Component
class SagaProcessing implements SmartLifecycle {
  /** Markets' states are in memory, so looking costs nothing. */
  private static final Duration POLL = Duration.ofMillis(10);

  /**
   * A failing processor is replaced after this. On its own it would back off for up to a minute.
   */
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** A failing step is tried again well within this time, so health stays red while it fails. */
  private static final Duration RED_FOR = Duration.ofSeconds(8);

  private final MarketCache markets;
  private final RoundProcessors processors;
  private final Map<Round, Running> running = new HashMap<>();
  private final Map<Round, Failure> failures = new ConcurrentHashMap<>();
  private volatile boolean started;

  private record Round(String marketId, int number) {}

  private record Running(TrackingEventProcessor processor, long sinceNanos) {}

  private record Failure(Throwable cause, long atNanos) {}

  SagaProcessing(MarketCache markets, RoundProcessors processors, Workers workers) {
    this.markets = markets;
    this.processors = processors;
    workers.repeat("rounds", POLL, this::supervise);
    workers.repeat("saga", Duration.ofMillis(250), this::complain);
  }

  private synchronized void supervise() {
    if (!started) {
      return;
    }
    Set<Round> underWay =
        markets
            .known()
            .filter(market -> market.phase() == Phase.IN_ROUND)
            .map(
                market -> new Round(market.marketId(), requireNonNull(market.lastRound()).number()))
            .collect(toSet());
    for (Round round : List.copyOf(running.keySet())) {
      if (!underWay.contains(round)) {
        failures.remove(round);
        retire(round, () -> processors.forget(round.marketId(), round.number()));
      } else if (isFailing(round)) {
        retire(round, () -> {});
      }
    }
    for (Round round : underWay) {
      if (!running.containsKey(round)) {
        TrackingEventProcessor processor = processors.of(round.marketId());
        processor.start();
        running.put(round, new Running(processor, System.nanoTime()));
      }
    }
  }

  private boolean isFailing(Round round) {
    Running each = requireNonNull(running.get(round));
    if (System.nanoTime() - each.sinceNanos() < RETRY.toNanos()) {
      return false;
    }
    Optional<Throwable> error =
        each.processor().processingStatus().values().stream()
            .filter(EventTrackerStatus::isErrorState)
            .map(EventTrackerStatus::getError)
            .findAny();
    if (error.isEmpty() && each.processor().isRunning()) {
      return false;
    }
    failures.put(
        round,
        new Failure(
            error.orElseGet(() -> new IllegalStateException("It stopped")), System.nanoTime()));
    return true;
  }

  /** Without waiting: it may be stuck in a step. */
  private void retire(Round round, Runnable then) {
    requireNonNull(running.remove(round))
        .processor()
        .shutdownAsync()
        .thenRun(then)
        .exceptionally(
            failure -> {
              LoggerFactory.getLogger(getClass())
                  .warn("A settled round's saga is left behind", failure);
              return null;
            });
  }

  private void complain() {
    failures.forEach(
        (round, failure) -> {
          if (System.nanoTime() - failure.atNanos() < RED_FOR.toNanos()) {
            var complaint =
                new IllegalStateException(
                    "Round %s of market %s is failing: %s"
                        .formatted(
                            round.number(),
                            round.marketId(),
                            NestedExceptionUtils.getMostSpecificCause(failure.cause())));
            complaint.addSuppressed(failure.cause());
            throw complaint;
          }
        });
  }

  @Override
  public void start() {
    started = true;
  }

  @Override
  public synchronized void stop() {
    started = false;
    running.values().stream()
        .map(each -> each.processor().shutdownAsync())
        .toList()
        .forEach(CompletableFuture::join);
    running.clear();
  }

  @Override
  public boolean isRunning() {
    return started;
  }

  @Override
  public int getPhase() {
    return Workers.PHASE;
  }
}
