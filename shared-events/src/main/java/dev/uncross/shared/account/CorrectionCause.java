package dev.uncross.shared.account;

/** Why an account's cash was corrected, and what the correction's reference then names. */
public enum CorrectionCause {
  /** A deposit is taken back. */
  DEPOSIT_REVERSED,
  /** A line by which the bank took money back, such as a recall, is the account's. */
  BANK_DEBIT,
  /** Such a line was not the account's after all. */
  BANK_DEBIT_UNDONE,
  PAYMENT_CANCELLED,
  PAYMENT_REJECTED,
  PAYMENT_RETURNED,
  /** A payment that had been put back on the account was made after all. */
  PAYMENT_MADE,
  /** A refund or a write-off against the venue's own money. The reference is its own id. */
  CASH_CORRECTION;

  MovementKind kind() {
    return switch (this) {
      case DEPOSIT_REVERSED, BANK_DEBIT -> MovementKind.DEPOSIT_REVERSED;
      case BANK_DEBIT_UNDONE -> MovementKind.BANK_DEBIT_UNDONE;
      case PAYMENT_CANCELLED -> MovementKind.PAYMENT_CANCELLED;
      case PAYMENT_REJECTED -> MovementKind.PAYMENT_REJECTED;
      case PAYMENT_RETURNED -> MovementKind.PAYMENT_RETURNED;
      case PAYMENT_MADE -> MovementKind.PAYMENT_MADE;
      case CASH_CORRECTION -> MovementKind.CASH_CORRECTION;
    };
  }
}
