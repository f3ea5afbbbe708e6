package dev.uncross.shared.bank;

import org.jspecify.annotations.Nullable;

/** What an import did with a statement line. */
public enum Disposition {
  /** It was credited to an account. */
  CREDITED,
  /** It confirmed a deposit that had been booked through the API. */
  CONFIRMED,
  /** It is the debit of one or more of the venue's payments. */
  PAID,
  /** It waits for the operator. */
  SUSPENDED,
  /** It brought one of the venue's payments back. */
  RETURNED;

  /** The assignment that it amounts to; null while the line waits. */
  public @Nullable Resolution resolution() {
    return switch (this) {
      case CREDITED, CONFIRMED -> Resolution.ACCOUNT;
      case PAID, RETURNED -> Resolution.PAYMENT;
      case SUSPENDED -> null;
    };
  }
}
