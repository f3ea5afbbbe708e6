package dev.uncross.shared.account;

/** Why an application ended without anything being settled. */
public enum ApplicationEnd {
  WITHDRAWN,
  /** A correction or a revocation needed what it had reserved. */
  CORRECTION,
  ACCOUNT_FROZEN,
  MEMBER_SUSPENDED,
  MEMBER_TERMINATED,
  OFFERING_LAPSED,
  OFFERING_CANCELLED,
  /** So much was asked that its share came to nothing. */
  NOTHING_ALLOTTED;

  /** As opposed to before it. */
  public boolean comesWithTheOutcome() {
    return this == OFFERING_LAPSED || this == OFFERING_CANCELLED || this == NOTHING_ALLOTTED;
  }
}
