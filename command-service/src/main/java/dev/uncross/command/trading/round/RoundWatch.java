package dev.uncross.command.trading.round;

import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.RoundEnd;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.springframework.stereotype.Component;

/** Waits for a round by watching its market, on whichever node its saga runs. */
@Component
class RoundWatch implements RoundEnd {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration POLL = Duration.ofMillis(20);

  private final MarketCache markets;

  RoundWatch(MarketCache markets) {
    this.markets = markets;
  }

  @Override
  public void await(String marketId, int round) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (markets
        .known()
        .anyMatch(market -> market.marketId().equals(marketId) && market.isIn(round))) {
      if (System.nanoTime() - deadline > 0) {
        throw new Refusal(
            Code.UNAVAILABLE,
            "Round "
                + round
                + " is running, and work that fell due before this request waits for it. Nothing was done; try again.");
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }
}
