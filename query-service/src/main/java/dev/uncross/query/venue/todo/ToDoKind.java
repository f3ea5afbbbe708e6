package dev.uncross.query.venue.todo;

/**
 * What can wait for a person, the gravest first. An item's {@code ids} are those of what it counts.
 */
public enum ToDoKind {
  /** The bank holds less than participants and payees are owed. */
  SHORTFALL,
  /** The bank's balance and the books differ. */
  DIFFERENCE,
  /** All payments are held until this much has come to the bank. */
  MONEY_MISSING,
  CUSTODIAN_IBAN_IN_USE,
  /** The register holds more or fewer certificates than were issued. */
  REGISTER_DIFFERENCE,
  PAYMENT_IN_DOUBT,
  /** Cancelled or rejected, though the bank has since said that it made it, or may. */
  PAYMENT_CONTESTED,
  /** Filed, and not on statements that cover two more working days. */
  PAYMENT_OVERDUE,
  /**
   * A file that must not be sent, since some of its payments were cancelled, while others are still
   * filed.
   */
  FILE_PARTLY_CANCELLED,
  /** The bank says that the IBAN of a filed payment is in another name. */
  PAYEE_NAME_DIFFERS,
  DEPOSIT_OVERDUE,
  DEBIT_IN_SUSPENSE,
  /** Two statements do not join up. */
  STATEMENT_MISSING,
  MARKET_SUSPENDED,
  PROPOSAL,
  /** Credits and debits alike. */
  SUSPENSE,
  FILE_NOT_DOWNLOADED,
  PAYMENTS_HELD,
  PAYMENTS_READY,
  /**
   * Rejected or returned in the last two weeks, and its account has had no new IBAN or payment
   * since.
   */
  PAYMENT_REJECTED,
  /** Open accounts whose contra IBAN the bank cannot pay. */
  IBAN_BLOCKED,
  DEBT,
  /** Offerings for which the issuer owes, after a revocation or a recalled funding. */
  ISSUER_DEBT,
  /** Offerings that owe the issuer money which is in no payment. */
  ISSUER_UNPAID,
  /** They have waited for the mail server for over an hour. */
  EMAILS_OVERDUE,
  LETTERS_WAITING,
  /** Open accounts and members whose e-mail address does not work. */
  EMAIL_REFUSED,
  /**
   * Open accounts and members who must be told something, and have no working address of either
   * kind.
   */
  NO_ADDRESS,
  DIVIDEND_UNFUNDED,
  /** Buy-backs that lack the money for what is asked so far. */
  OFFERING_UNFUNDED,
  ACCOUNT_REQUESTS,
  RULE_CHANGE_PENDING,
  /** Open accounts of a member whose membership has ended. */
  MEMBER_TERMINATED,
  STATEMENT_OVERDUE,
  NO_HOLDERS;

  /** Whether money or certificates may not be where the books say. */
  public boolean isGrave() {
    return compareTo(MARKET_SUSPENDED) < 0;
  }
}
