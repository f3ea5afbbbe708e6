package dev.uncross.shared.bank;

/** What a status report says of a payment, short of rejecting it for certain. */
public enum ReportFinding {
  /** The bank has it, and has not refused it. */
  ACCEPTED,

  /**
   * The bank has made it. Only a statement makes it {@code PAID}, but no later report can reject
   * it.
   */
  SETTLED,
  /**
   * The bank refused something, and may make it all the same. Only its debit or its cancellation
   * ends that.
   */
  IN_DOUBT,
  /**
   * Its money had gone back already when the bank said that it has the payment, and so may make it.
   */
  CONTESTED,

  /** The payee's bank does not know the IBAN under that name, or could not check it. */
  NAME_DIFFERS
}
