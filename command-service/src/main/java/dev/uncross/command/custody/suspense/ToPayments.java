package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.Charges;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * A debit makes a payment or a whole file's, at whatever stage they are. A credit returns a
 * payment.
 */
@Component
record ToPayments(Custody custody, Payments payments, Parts parts) implements Destination {
  @Override
  public Set<Resolution> resolutions() {
    return Set.of(Resolution.PAYMENT, Resolution.FILE);
  }

  @Override
  public BankLine take(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef) {
    return wanted.to() == Resolution.FILE
        ? toFile(transaction, line, Destination.number("Payout file", wanted), reasonRef)
        : toPayment(
            transaction,
            line,
            custody.payment(transaction, line.marketId(), requireNonNull(wanted.id())),
            reasonRef);
  }

  @Override
  public void release(Transaction transaction, BankLine line, String reasonRef) {
    CustodyBook book = custody.in(transaction, line.marketId());
    List<Payment> all =
        line.resolution() == Resolution.FILE
            ? book.payments().filter(payment -> line.lineId().equals(payment.paidBy())).toList()
            : line.targets().stream().map(book::payment).toList();
    for (Payment payment : all) {
      if (!line.isCredit()) {
        payments.markUnpaid(transaction, payment, reasonRef);
      } else {
        payments.markPaid(transaction, payment, requireNonNull(payment.paidBy()), reasonRef);
      }
    }
  }

  private BankLine toPayment(
      Transaction transaction, BankLine line, Payment payment, @Nullable String reasonRef) {
    Money amount = line.isCredit() ? payment.amount() : payment.amount().negated();
    Money charges = amount.minus(line.amount());
    Check.that(
        charges.signum() == 0 || Charges.couldBe(charges, payment.amount()),
        "The payment is for %s, but the line is %s. Split the line first."
            .formatted(payment.amount(), line.amount()));
    BankLine placed =
        parts.withoutCharges(
            transaction, line, amount, line.isCredit() ? payment.accountId() : null, reasonRef);
    if (line.isCredit()) {
      String code = custody.detailsOf(line).bankCode();
      payments.undo(
          transaction, payment, Payments.Undoing.returnBy(placed.lineId(), code, reasonRef));
      payments.blockIfPayees(transaction, payment, code);
    } else if (payment.is(PaymentStatus.RETURNED)) {
      // It has had its debit and its return, so this is another payment to the same payee.
      throw new Refusal(
          Code.WRONG_PHASE,
          "Payment "
              + payment.paymentId()
              + " was made, and came back. Assign this debit to where its money is now.");
    } else {
      payments.markPaid(transaction, payment, placed.lineId(), reasonRef);
    }
    return placed;
  }

  private BankLine toFile(
      Transaction transaction, BankLine line, int number, @Nullable String reasonRef) {
    List<Payment> all = custody.in(transaction, line.marketId()).paymentsIn(number);
    if (all.isEmpty()) {
      throw Refusal.notFound("Payout file " + number);
    }
    // The bank may have made the payments that were cancelled or reported as rejected, too.
    List<Payment> undoneToo = custody.in(transaction, line.marketId()).withoutDebitIn(number);
    List<Payment> unpaid =
        line.amount().negated().isLessThan(totalOf(undoneToo))
            ? all.stream().filter(payment -> payment.is(PaymentStatus.FILED)).toList()
            : undoneToo;
    Money total = totalOf(unpaid);
    Money charges = line.amount().negated().minus(total);
    Check.that(
        charges.signum() == 0 || Charges.couldBe(charges, total),
        "The file has %s left to pay, but the line is %s. Cancel the payments that the bank did not make, or split the line."
            .formatted(total, line.amount()));
    BankLine placed = parts.withoutCharges(transaction, line, total.negated(), null, reasonRef);
    unpaid.forEach(payment -> payments.markPaid(transaction, payment, placed.lineId(), reasonRef));
    return placed;
  }

  private static Money totalOf(List<Payment> payments) {
    return Money.sum(payments.stream().map(Payment::amount));
  }
}
