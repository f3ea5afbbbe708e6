package dev.uncross.command.market.state;

/** Lets a write wait for a running round. */
public interface RoundEnd {
  /** Returns once this round is settled, and refuses if that takes long. */
  void await(String marketId, int round);
}
