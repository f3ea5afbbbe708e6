package dev.uncross.command.market.state;

/** Carries out what a market's {@link Agenda} says is overdue. */
public interface DueWork {
  /** Returns when nothing is overdue, or a round is running. */
  void catchUp(String marketId);

  /** The same for every market. */
  void catchUpAll();
}
