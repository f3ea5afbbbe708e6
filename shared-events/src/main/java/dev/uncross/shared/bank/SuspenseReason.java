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
  UNKNOWN_DEBIT
}
