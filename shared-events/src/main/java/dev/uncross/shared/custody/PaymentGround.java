package dev.uncross.shared.custody;

/** Why money leaves the custodian's account. */
public enum PaymentGround {
  WITHDRAWAL,
  IDLE_CASH,
  /** A suspended credit goes back to its payer. */
  RETURN,
  /** A dividend goes straight on to its holder's bank. */
  DIVIDEND,
  /** An offering's proceeds, or funding that it did not use. */
  ISSUER
}
