package dev.uncross.command.market.state;

import dev.uncross.command.machinery.job.Job;
import java.time.Instant;
import java.util.function.Supplier;

/**
 * A piece of a market's scheduled work, and when it falls due.
 *
 * @param what tells it from all other work of its market
 * @param job whose last step takes it off the agenda
 */
public record Due(Instant at, Object what, Supplier<Job> job) {
  /**
   * Work that undoes something, or is half done, goes before everything, also on a node whose clock
   * is behind.
   */
  public static final Instant FIRST_OF_ALL = Instant.EPOCH;

  /**
   * The book opens last: after downtime that is at the restart, so rounds in between are skipped.
   */
  public static final String OPENING = "opening";

  public boolean isSameAs(Due other) {
    return at.equals(other.at) && what.equals(other.what);
  }
}
