package dev.uncross.shared.bank;

/** What an import did with a statement line. */
public enum Disposition {
  /** It was credited to an account. */
  CREDITED,
  /** It confirmed a deposit that had been booked through the API. */
  CONFIRMED,
  /** It is the debit of one or more of the venue's payments. */
  PAID,
  /** It waits for the operator. */
  SUSPENDED
}
