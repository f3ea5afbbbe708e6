package dev.uncross.shared.account;

/** Why an order was cancelled (rules 3.3, 4.3 and 1.7). */
public enum CancellationGround {
  PARTICIPANT,
  LAW,
  MARKET_RULES,
  EXCEPTIONAL,
  MEMBER_TERMINATED,
  /** A correction needed what the order had reserved. */
  CORRECTION
}
