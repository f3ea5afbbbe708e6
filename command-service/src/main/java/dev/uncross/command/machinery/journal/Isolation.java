package dev.uncross.command.machinery.journal;

import org.jspecify.annotations.Nullable;

/**
 * How far an attempt keeps others out. An attempt that meets a conflict is followed by a stricter
 * one, and the strictest cannot meet any, so work always ends.
 *
 * @param marketId the market that is reserved, at that level
 * @param second whether there has been an attempt at this level already
 */
record Isolation(Level level, @Nullable String marketId, boolean second) {
  static final Isolation CACHED = new Isolation(Level.CACHED, null, false);
  static final Isolation CHECKED = new Isolation(Level.CHECKED, null, false);
  static final Isolation EXCLUSIVE = new Isolation(Level.EXCLUSIVE, null, false);

  enum Level {
    /** It decides on cached states, which its append checks. */
    CACHED,
    /** It reads the journal, which may move on before its append. */
    CHECKED,
    /** Nobody else can append to one market. */
    RESERVED,
    /** It holds the head's lock, so nobody else can append at all. */
    EXCLUSIVE
  }

  static Isolation reserving(String marketId) {
    return new Isolation(Level.RESERVED, marketId, false);
  }

  boolean holdsLock() {
    return level == Level.RESERVED || level == Level.EXCLUSIVE;
  }

  /** What follows a conflict, for work that watched this market, or none. */
  Isolation stricter(@Nullable String watchedMarket) {
    if (level == Level.CACHED) {
      return CHECKED;
    } else if (level == Level.CHECKED && watchedMarket != null) {
      return reserving(watchedMarket);
    }
    return second ? EXCLUSIVE : new Isolation(level, marketId, true);
  }
}
