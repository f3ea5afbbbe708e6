package dev.uncross.command.custody.bankfile;

import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;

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
      LineDetails details) {
    Line turned() {
      return new Line(bookedOn, amount.negated(), Money.ZERO, reversal, batch, batchId, details);
    }
  }

  /** Pages that follow each other, as one statement. */
  static BankStatement of(List<BankStatement> pages) {
    return new BankStatement(
        Collections.min(pages.stream().map(BankStatement::from).toList()),
        Collections.max(pages.stream().map(BankStatement::to).toList()),
        pages.get(0).opening,
        pages.get(pages.size() - 1).closing,
        pages.stream().flatMap(page -> page.lines.stream()).toList());
  }
}
