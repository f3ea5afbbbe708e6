package dev.uncross.plumbing.personal;

/** The e-mails that a holder can turn off. The inbox has their messages in any case. */
public enum Topic {
  /** An order that ended without the holder's asking. */
  orders,
  /** Money and certificates that came or went without an invoice. */
  money,
  /** A new postal address. */
  details,
  /** Suspensions, and announcements that are not marked for post. */
  news
}
