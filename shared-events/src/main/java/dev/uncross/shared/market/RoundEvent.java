package dev.uncross.shared.market;

import dev.uncross.shared.event.Event;

/** An event that belongs to one round of one market. */
public interface RoundEvent extends Event {
  String marketId();

  int round();

  /** Names the round among those of all markets. */
  default String roundId() {
    return marketId() + "/" + round();
  }
}
