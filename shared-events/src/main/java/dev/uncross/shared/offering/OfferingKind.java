package dev.uncross.shared.offering;

import dev.uncross.shared.auction.Side;

/** Which way an offering goes. */
public enum OfferingKind {
  ISSUE,
  BUY_BACK;

  /** That of an applicant. */
  public Side side() {
    return this == ISSUE ? Side.BUY : Side.SELL;
  }

  /** What so many allotted certificates add to a holding, and to the number issued. */
  public long added(long allotted) {
    return this == ISSUE ? allotted : -allotted;
  }
}
