package dev.uncross.shared.account;

/** Why an order was cancelled (rules 3.3, 4.3 and 1.7). */
public enum CancellationGround {
  PARTICIPANT,
  LAW,
  MARKET_RULES,
  EXCEPTIONAL,
  MEMBER_TERMINATED,
  /** A correction needed what the order had reserved. */
  CORRECTION,
  /** The order that takes its place follows in the same append. */
  REPLACED,
  /** The member cancelled all its participants' orders. */
  MEMBER_REQUEST,
  MEMBER_SUSPENDED,
  ACCOUNT_FROZEN,
  /** It had executed in part in a round that was revoked. */
  ROUND_REVOKED;

  /** Whether it was the participant's or its member's own choice, and not the venue's. */
  public boolean isVoluntary() {
    return this == PARTICIPANT || this == REPLACED || this == MEMBER_REQUEST;
  }
}
