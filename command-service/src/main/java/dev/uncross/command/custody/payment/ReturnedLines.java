package dev.uncross.command.custody.payment;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.Payment;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A suspended credit pays for its own return to its payer. */
@Component
record ReturnedLines(Custody custody) implements PaymentSource {
  @Override
  public boolean paysFor(Payment payment) {
    return payment.origin().source() != null;
  }

  @Override
  public void takeBack(Transaction transaction, Payment payment, @Nullable String reasonRef) {
    LineMoves.reopen(transaction, sourceOf(transaction, payment), null, reasonRef);
  }

  @Override
  public void payAfterAll(Transaction transaction, Payment payment, @Nullable String reasonRef) {
    BankLine source = sourceOf(transaction, payment);
    if (!source.waits()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Line "
              + source.lineId()
              + ", which this payment returned, has gone elsewhere since. Reopen it first.");
    }
    LineMoves.resolve(transaction, source, Resolution.RETURNED, payment.paymentId(), reasonRef);
  }

  private BankLine sourceOf(Transaction transaction, Payment payment) {
    return custody
        .in(transaction, payment.marketId())
        .line(requireNonNull(payment.origin().source()));
  }
}
