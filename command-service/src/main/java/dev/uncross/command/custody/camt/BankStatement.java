package dev.uncross.command.custody.camt;

import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.List;

/** A statement of the custodian's account whose balances add up. */
public record BankStatement(
    LocalDate from, LocalDate to, Money opening, Money closing, List<Line> lines) {

  /**
   * One payment: an entry, or one transaction of a batch entry. Text that the bank left out is
   * empty.
   *
   * @param amount negative for a debit
   * @param reversal whether it undoes an earlier payment
   * @param name of the other party, as is the IBAN
   * @param batchId the id of the payout file that a debit came from, if the bank says
   */
  public record Line(
      LocalDate bookedOn,
      Money amount,
      boolean reversal,
      String name,
      String iban,
      String text,
      String endToEndId,
      String batchId,
      String bankReference) {}
}
