package dev.uncross.command.custody.bankfile;

import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A statement of the custodian's account whose balances add up. */
public record BankStatement(
    LocalDate from, LocalDate to, Money opening, Money closing, List<Line> lines) {

  /**
   * One payment: an entry, or one transaction of a batch entry.
   *
   * @param amount negative for a debit
   * @param charges what the bank says that it took on top of a debit, or off a credit
   * @param reversal whether it undoes an earlier payment
   * @param batch whether it is the total of several
   * @param batchId the id of the payout file that a debit came from; empty unless the bank says
   */
  public record Line(
      LocalDate bookedOn,
      Money amount,
      Money charges,
      boolean reversal,
      boolean batch,
      String batchId,
      LineDetails details) {}

  /** This page and the next as one statement. */
  BankStatement followedBy(BankStatement page) {
    return new BankStatement(
        Collections.min(List.of(from, page.from)),
        Collections.max(List.of(to, page.to)),
        opening,
        page.closing,
        Stream.concat(lines.stream(), page.lines.stream()).toList());
  }
}
