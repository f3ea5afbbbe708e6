package dev.uncross.command.custody.bank;

import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.List;

/**
 * A line as a step from one running balance to the next, whether it was booked before or is in the
 * statement at hand. Two that say the same are still two, so it has no equality but identity.
 */
final class Step {
  /** A booked line's id, or the index of a new one. */
  final String id;

  final LocalDate day;
  final Money before;
  final Money amount;

  /** Of the other party. Like the two below it is empty if it is not known. */
  final String iban;

  /** All that the bank says of it, as far as two downloads are likely to agree. */
  final String wording;

  final String reference;

  /** Whether it was booked and still waits in suspense, so that nothing rests on it. */
  final boolean waits;

  Step(
      String id,
      LocalDate day,
      Money before,
      Money amount,
      String iban,
      String wording,
      String reference,
      boolean waits) {
    this.id = id;
    this.day = day;
    this.before = before;
    this.amount = amount;
    this.iban = iban;
    this.wording = wording;
    this.reference = reference;
    this.waits = waits;
  }

  static Money sum(List<Step> steps) {
    return Money.sum(steps.stream().map(step -> step.amount));
  }

  Money after() {
    return before.plus(amount);
  }

  Step from(Money balance) {
    return new Step(id, day, balance, amount, iban, wording, reference, waits);
  }

  boolean isBare() {
    return iban.isEmpty();
  }

  boolean couldBeFrom(Step other) {
    return isBare() || other.isBare() || iban.equals(other.iban);
  }

  boolean hasOtherReferenceThan(Step other) {
    return !reference.isEmpty() && !other.reference.isEmpty() && !reference.equals(other.reference);
  }
}
