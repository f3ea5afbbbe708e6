package dev.uncross.command.trading.round;

/** The steps of a round. Each does nothing if it has been done. */
sealed interface RoundCommand {
  record PriceRound(String marketId, int round) implements RoundCommand {}

  record SettleChunk(String marketId, int round, int chunk, int chunks) implements RoundCommand {}

  record FinishRound(String marketId, int round) implements RoundCommand {}
}
