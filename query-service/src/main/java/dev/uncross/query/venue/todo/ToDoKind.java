package dev.uncross.query.venue.todo;

/**
 * What can wait for a person, the gravest first. An item's {@code ids} are those of what it counts.
 */
public enum ToDoKind {
  /** The bank holds less than participants and payees are owed. */
  SHORTFALL("M/bank", "The bank holds {amount} less than is owed"),
  /** The bank's balance and the books differ. */
  DIFFERENCE("M/bank", "The bank and the books differ by {amount}"),
  /** All payments are held until this much has come to the bank. */
  MONEY_MISSING("M/bank", "All payments are held: {amount} is missing at the bank"),
  CUSTODIAN_IBAN_IN_USE("M/tasks/custodian", "The custodian's account belongs to another market"),
  /** The register holds more or fewer certificates than were issued. */
  REGISTER_DIFFERENCE("M/bank", "The register does not hold the number issued"),
  PAYMENT_IN_DOUBT("M/payments?status=FILED", "Payments in doubt: {count}, for {amount}"),
  /** Cancelled or rejected, though the bank has since said that it made it, or may. */
  PAYMENT_CONTESTED(
      "M/payments?status=CANCELLED",
      "Cancelled or rejected payments that the bank may make all the same: {count}, for {amount}"),
  /** Filed, and not on statements that cover two more working days. */
  PAYMENT_OVERDUE(
      "M/payments?status=FILED", "Filed payments that no statement shows: {count}, for {amount}"),
  /**
   * A file that must not be sent, since some of its payments were cancelled, while others are still
   * filed.
   */
  FILE_PARTLY_CANCELLED(
      "M/payments?status=FILED",
      "Do not send payout file {ids}. Unless the bank has it already, cancel its other payments too"),
  /** The bank says that the IBAN of a filed payment is in another name. */
  PAYEE_NAME_DIFFERS(
      "M/payments?status=FILED",
      "Payments to an IBAN that the bank knows under another name: {count}"),
  DEPOSIT_OVERDUE("M/deposits?status=OVERDUE", "Deposits of {amount} are overdue"),
  DEBIT_IN_SUSPENSE("M/suspense", "{amount} has left the bank, and nobody has said what for"),
  /** Two statements do not join up. */
  STATEMENT_MISSING("M/bank", "A statement is missing before {ids}"),
  MARKET_SUSPENDED("M/tasks/resume", "The market is suspended"),
  PROPOSAL("/approvals", "Proposals to approve: {count}"),
  /** Credits and debits alike. */
  SUSPENSE("M/suspense", "Lines in suspense: {count}"),
  FILE_NOT_DOWNLOADED("M/payments?status=FILED", "No download of payout file {ids} is recorded"),
  PAYMENTS_HELD("M/payments", "Payments held: {count}"),
  PAYMENTS_READY("M/tasks/payout", "Payments ready for a file: {count}"),
  /**
   * Rejected or returned in the last two weeks, and its account has had no new IBAN or payment
   * since.
   */
  PAYMENT_REJECTED(
      "M/payments?status=REJECTED", "Payments that the bank rejected or returned: {count}"),
  /** Open accounts whose contra IBAN the bank cannot pay. */
  IBAN_BLOCKED("M/accounts/{first}", "Accounts that need a new IBAN: {ids}"),
  DEBT("M/accounts/{first}", "Debts of {amount}: {ids}"),
  /** Offerings for which the issuer owes, after a revocation or a recalled funding. */
  ISSUER_DEBT("M/issuer", "The issuer owes {amount} for offering {ids}"),
  /** Offerings that owe the issuer money which is in no payment. */
  ISSUER_UNPAID(
      "M/issuer", "The issuer is owed {amount} of offering {ids}, which is in no payment"),
  /** They have waited for the mail server for over an hour. */
  EMAILS_OVERDUE(
      "M/messages", "E-mails that the mail server has not taken for over an hour: {count}"),
  LETTERS_WAITING("M/tasks/letters", "Letters to print: {count}"),
  /** Open accounts and members whose e-mail address does not work. */
  EMAIL_REFUSED("M/messages", "E-mail addresses that do not work: {ids}"),
  /**
   * Open accounts and members who must be told something, and have no working address of either
   * kind.
   */
  NO_ADDRESS("M/messages", "Notices cannot be sent, for want of any address: {ids}"),
  DIVIDEND_UNFUNDED("M/dividends", "The issuer has yet to pay {amount} for dividend {ids}"),
  /** Buy-backs that lack the money for what is asked so far. */
  OFFERING_UNFUNDED("M/issuer", "The issuer has yet to pay {amount} for buy-back {ids}"),
  ACCOUNT_REQUESTS("M/newcomers", "Requests for an account: {count}"),
  RULE_CHANGE_PENDING("M", "Rule changes that have yet to take effect: {count}"),
  /** Open accounts of a member whose membership has ended. */
  MEMBER_TERMINATED(
      "M/accounts/{first}", "Accounts to move or close, since their member has left: {ids}"),
  STATEMENT_OVERDUE("M/tasks/statement", "The last working day has no statement yet"),
  NO_HOLDERS("M/tasks/register", "Nobody holds certificates yet: import the register");

  /** Where it is dealt with. M is the market's page, and {first} the first id. */
  final String page;

  /** For staff, with {count}, {amount} and {ids}. */
  final String text;

  ToDoKind(String page, String text) {
    this.page = page;
    this.text = text;
  }

  /** Whether money or certificates may not be where the books say. */
  public boolean isGrave() {
    return compareTo(MARKET_SUSPENDED) < 0;
  }
}
