package dev.uncross.shared.market;

/** Where a market is in its week (rule 5.2). */
public enum Phase {
  OPEN,
  CLOSED,
  IN_ROUND,
  AWAITING_OPEN
}
