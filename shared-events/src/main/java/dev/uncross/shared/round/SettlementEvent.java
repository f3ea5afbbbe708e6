package dev.uncross.shared.round;

import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.RoundEvent;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.List;

/** What happens to one chunk of a round's allocations. Chunks are numbered from 1. */
public sealed interface SettlementEvent extends RoundEvent {
  int chunk();

  @Override
  default String stream() {
    return Streams.settlement(marketId(), round(), chunk());
  }

  @EventType("AllocationsRecorded")
  record AllocationsRecorded(
      String marketId, int round, int chunk, Price price, List<Allocation> allocations, Instant at)
      implements SettlementEvent {}

  /** Stored in one append with the executions themselves. */
  @EventType("AllocationsSettled")
  record AllocationsSettled(String marketId, int round, int chunk, int executions, Instant at)
      implements SettlementEvent {}

  /** Stored in one append with the undoing of its executions. */
  @EventType("AllocationsRevoked")
  record AllocationsRevoked(String marketId, int round, int chunk, Instant at)
      implements SettlementEvent {}
}
