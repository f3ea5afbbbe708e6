package dev.uncross.shared.rules;

/** Which prices a round can choose from (rule 6.3). */
public enum PriceCandidates {
  /** The limit prices in the book. */
  LIMIT_PRICES,
  /** Those, and every tick between them. */
  EVERY_TICK
}
