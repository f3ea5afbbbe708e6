package dev.uncross.shared.bank;

import dev.uncross.shared.ledger.LedgerAccount;

/** Where the operator sent a suspended line. */
public enum Resolution {
  /** To an account: a credit is deposited, a debit is taken from it. */
  ACCOUNT,
  /** A credit that is the issuer's money for a dividend, or a debit that gives some back. */
  DIVIDEND,
  /** A debit that is one of the venue's payments after all, or a credit that returns one. */
  PAYMENT,
  /** Against another suspended line of the opposite amount, as a reversal undoes a credit. */
  LINE,
  /** The venue's own money: fees taken out, bank charges or interest. */
  VENUE,
  /** Withheld tax passed on to the tax authority, or refunded by it. */
  TAX,
  /** A credit that goes back to its payer. */
  RETURNED,
  /** A debit for all the unpaid payments of one payout file. */
  FILE,
  /** A line that the books have and the bank's balance does not. */
  DUPLICATE,
  /**
   * Into parts, which are lines of their own. With a target, a part that has rejoined that line.
   */
  SPLIT,
  /** A credit that is the issuer's money for an offering, or a debit that gives it some. */
  OFFERING;

  /** Whether the operator says which one. */
  public boolean takesId() {
    return switch (this) {
      case ACCOUNT, DIVIDEND, OFFERING, PAYMENT, FILE, LINE -> true;
      case VENUE, TAX, DUPLICATE, RETURNED, SPLIT -> false;
    };
  }

  /** Where in the ledger a line goes that is sent here. */
  LedgerAccount account() {
    return switch (this) {
      case ACCOUNT -> LedgerAccount.DEPOSITS_AWAITED;
      case DIVIDEND, OFFERING -> LedgerAccount.ISSUER;
      case PAYMENT, FILE, RETURNED -> LedgerAccount.PAYMENTS_UNDER_WAY;
      case LINE, SPLIT -> LedgerAccount.SUSPENSE;
      case VENUE -> LedgerAccount.VENUE;
      case TAX -> LedgerAccount.TAX;
      case DUPLICATE -> LedgerAccount.BANK;
    };
  }
}
