package dev.uncross.audit;

import java.math.BigDecimal;

/**
 * Something that no rule can confirm, so that the verifier has taken the journal's word for it.
 *
 * @param added the sum of those that are positive, in euros or in certificates
 * @param taken the sum of the others, without its sign
 */
public record AsRecorded(
    String marketId, AsRecorded.What what, long count, BigDecimal added, BigDecimal taken) {
  /** With the unit of its sums, and what to hold it against. */
  public enum What {
    OPENING_HOLDINGS("opening holdings, in certificates: compare with the issuer's register"),
    HOLDING_CORRECTIONS("corrections of holdings, in certificates"),
    BANK_LINES("statement lines, in euros: compare with the bank's own statements"),
    LINES_WITHOUT_A_STATEMENT("opening balances and differences that stand in for lines, in euros"),
    LINES_ASSIGNED_BY_HAND("assignments of suspended lines, in euros"),
    DEPOSITS_BY_HAND("deposits booked by hand that no statement shows, in euros"),
    CASH_CORRECTIONS("corrections of cash against the venue's own money, in euros");

    private final String words;

    What(String words) {
      this.words = words;
    }
  }

  @Override
  public String toString() {
    return "%s: %s %s (+%s, -%s)"
        .formatted(marketId, count, what.words, added.toPlainString(), taken.toPlainString());
  }
}
