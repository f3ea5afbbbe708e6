package dev.uncross.shared.market;

/** Why a scheduled round was not held. */
public enum SkipReason {
  /** The book has not been open since the last round. */
  BOOK_NOT_OPENED,
  MARKET_SUSPENDED
}
