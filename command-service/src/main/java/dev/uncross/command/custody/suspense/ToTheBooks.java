package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankAccount;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The resolutions that move nobody's money, and only put the books right. */
@Component
record ToTheBooks(Custody custody, Payments payments) implements Destination {
  @Override
  public Set<Resolution> resolutions() {
    return EnumSet.of(
        Resolution.VENUE,
        Resolution.TAX,
        Resolution.LINE,
        Resolution.DUPLICATE,
        Resolution.RETURNED,
        Resolution.SPLIT);
  }

  @Override
  public BankLine take(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef) {
    return switch (wanted.to()) {
      case LINE ->
          offset(
              transaction,
              line,
              custody.line(transaction, line.marketId(), requireNonNull(wanted.id())),
              reasonRef);
      case DUPLICATE -> requireTooMany(custody.in(transaction, line.marketId()), line);
      case RETURNED -> throw Refusal.invalid("To send a credit back, use the line's /return.");
      case SPLIT -> throw Refusal.invalid("To split a line, use its /split.");
      default -> line;
    };
  }

  @Override
  public void release(Transaction transaction, BankLine line, String reasonRef) {
    CustodyBook book = custody.in(transaction, line.marketId());
    switch (requireNonNull(line.resolution())) {
      case LINE -> LineMoves.reopen(transaction, book.line(line.targets().get(0)), null, reasonRef);
      case RETURNED -> cancelReturn(transaction, book.payment(line.targets().get(0)), reasonRef);
      case SPLIT -> rejoin(transaction, book, line, reasonRef);
      case DUPLICATE -> requireLacking(book, line);
      default -> {}
    }
  }

  private static BankLine offset(
      Transaction transaction, BankLine line, BankLine other, @Nullable String reasonRef) {
    Check.that(
        line.amount().equals(other.amount().negated()),
        "The lines must cancel out, but they are %s and %s."
            .formatted(line.amount(), other.amount()));
    LineMoves.resolve(transaction, other, Resolution.LINE, line.lineId(), reasonRef);
    return line;
  }

  /** Only a line that takes the books away from the bank's balance can be one too many. */
  private static BankLine requireTooMany(CustodyBook book, BankLine line) {
    BankAccount account = book.bankAccount(line.bankAccount());
    Money without = account.plus(line.amount().negated()).difference();
    if (account.equals(book.bankAccount())
        && account.difference().abs().isLessThan(without.abs())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The bank's balance has this line: without it the books would differ by "
              + without
              + ".");
    }
    return line;
  }

  private void cancelReturn(Transaction transaction, Payment payment, String reasonRef) {
    if (!payment.is(PaymentStatus.WAITING)) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Payment %s, which returns this line, is %s. If the bank did not make it, cancel it."
              .formatted(payment.paymentId(), payment.status()));
    }
    payments.undo(transaction, payment, Payments.Undoing.cancellation(reasonRef));
  }

  private void rejoin(Transaction transaction, CustodyBook book, BankLine line, String reasonRef) {
    if (!line.targets().isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE, "This part has rejoined line " + line.targets().get(0) + ".");
    }
    for (BankLine part :
        book.lines().filter(other -> line.lineId().equals(other.booked().partOf())).toList()) {
      if (book.showsOpeningCash(part)) {
        // They were all confirmed in one act, and so are undone in one.
        LineMoves.reopen(transaction, part, null, reasonRef);
        LineMoves.resolve(
            transaction,
            custody.line(transaction, line.marketId(), part.lineId()),
            Resolution.SPLIT,
            line.lineId(),
            reasonRef);
      } else if (part.waits()) {
        LineMoves.resolve(transaction, part, Resolution.SPLIT, line.lineId(), reasonRef);
      } else if (part.resolution() != Resolution.SPLIT || part.targets().isEmpty()) {
        throw new Refusal(Code.WRONG_PHASE, "Reopen its part " + part.lineId() + " first.");
      }
    }
  }

  private static void requireLacking(CustodyBook book, BankLine line) {
    BankAccount account = book.bankAccount(line.bankAccount());
    Money with = account.plus(line.amount()).difference();
    if (account.difference().abs().isLessThan(with.abs())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The bank's balance has no room for this line: with it the books would differ by "
              + with
              + ".");
    }
  }
}
