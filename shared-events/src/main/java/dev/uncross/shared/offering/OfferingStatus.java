package dev.uncross.shared.offering;

/** Where an offering is. */
public enum OfferingStatus {
  OPEN,
  /** A buy-back that has closed, and that the issuer's money does not cover yet. */
  AWAITING_FUNDS,
  /** It has closed, and is being settled or waits for a round or a suspension to end. */
  SETTLING,
  SETTLED,
  LAPSED,
  CANCELLED,
  REVOKED
}
