package dev.uncross.shared.bank;

/** Where a payment is. Every status has a way out. */
public enum PaymentStatus {
  /** For a file; it may be held. */
  WAITING,
  FILED,
  /** A statement shows its debit. */
  PAID,
  CANCELLED,
  /** The bank would not make it. */
  REJECTED,
  /** The bank made it, and the money came back. */
  RETURNED;

  /** Whether the custodian's account should still hold its money for the payee. */
  public boolean isUnderWay() {
    return this == WAITING || this == FILED;
  }

  /** Whether its money has gone back to the account or the suspense line that it came from. */
  public boolean isUndone() {
    return this == CANCELLED || this == REJECTED || this == RETURNED;
  }

  public boolean canBecome(PaymentStatus next) {
    return switch (this) {
      case WAITING -> next == FILED || next == PAID || next == CANCELLED;
      case FILED -> next == PAID || next == CANCELLED || next == REJECTED;
      // Otherwise only back to where it was, if its line is reopened.
      case PAID -> next == RETURNED;
      // A debit for it turns up after all, or the line that returned it is reopened.
      case CANCELLED, REJECTED, RETURNED -> next == PAID;
    };
  }
}
