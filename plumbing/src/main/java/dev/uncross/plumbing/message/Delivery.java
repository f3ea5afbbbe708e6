package dev.uncross.plumbing.message;

/** How far a message has come, beyond the inbox that has it in any case. */
public enum Delivery {
  /** It goes no further. */
  INBOX,
  EMAIL_WAITING,
  /** The mail server has taken it, which is all that the venue can know. */
  EMAILED,
  LETTER_WAITING,
  /** It is in a file that the operator has been given to print. */
  LETTER_FILED,
  /** It must reach somebody who has no working address of either kind, and waits for one. */
  NO_ADDRESS
}
