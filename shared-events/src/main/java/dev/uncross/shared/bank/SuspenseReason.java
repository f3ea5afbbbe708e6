package dev.uncross.shared.bank;

/** Why a statement line waits for the operator. */
public enum SuspenseReason {
  /** Neither its reference nor its IBAN belongs to an open account. */
  UNKNOWN_PAYER,
  /** It fits more than one account. */
  AMBIGUOUS,
  /** It quotes an account's reference, but does not come from that account's contra IBAN. */
  WRONG_IBAN,
  /** It quotes the reference of a closed account. */
  ACCOUNT_CLOSED,
  /** The bank took an earlier credit back. */
  REVERSED_CREDIT,
  /** A payment of the venue's came back. */
  RETURNED_PAYMENT,
  /** A debit that matches none of the venue's payments. */
  UNKNOWN_DEBIT,
  /** It nearly quotes the reference of an account that is not its payer's. */
  NEAR_REFERENCE,
  /** It looks like a deposit that was booked by hand, less charges. */
  LESS_CHARGES,
  /** It could be an issuer's money for a dividend. */
  DIVIDEND_FUNDING,
  /** What the bank took on top of a payment, or off it. */
  CHARGES,
  /** The balances cannot tell whether an earlier statement had it. */
  POSSIBLE_DUPLICATE,
  /** It undoes a line that was booked before, and that the bank's balances leave no room for. */
  NOT_AT_BANK,
  /** What the account held before its first statement. */
  OPENING_BALANCE,
  /** What a statement that cannot be had must have held. */
  DIFFERENCE,
  /** It had been matched, and the operator took that back. */
  REOPENED
}
