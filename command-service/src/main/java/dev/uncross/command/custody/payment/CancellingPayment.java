package dev.uncross.command.custody.payment;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Cancels a waiting payment, or a filed one that the bank did not make. */
@Component
public class CancellingPayment
    implements UseCase.Approved<CancellingPayment.Request, CancellingPayment.CancelledPayment> {

  private final Markets markets;
  private final Custody custody;
  private final Payments payments;

  CancellingPayment(Markets markets, Custody custody, Payments payments) {
    this.markets = markets;
    this.custody = custody;
    this.payments = payments;
  }

  public record Request(String marketId, String paymentId, String reason) implements Personal {}

  /**
   * Without an account, its line is in suspense again.
   *
   * @param againstReport whether the bank has said that it made the payment, or may
   */
  public record CancelledPayment(
      String paymentId,
      @Nullable String accountId,
      Money amount,
      PaymentStatus status,
      boolean againstReport) {}

  @Override
  public CancelledPayment decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    Payment payment = custody.payment(transaction, request.marketId(), request.paymentId());
    boolean againstReport = !payment.reports().isEmpty();
    if (againstReport) {
      Warnings.add(
          transaction,
          "The bank has reported that it has made this payment, or may make it. If it does and the money is withdrawn again, the payee has it twice.");
    } else if (payment.is(PaymentStatus.FILED)) {
      Warnings.add(
          transaction,
          "This payment is in payout file "
              + payment.file()
              + ", and cancelling it here does not stop the bank. If the bank makes it and the money is withdrawn again, the payee has it twice.");
    }
    payments.undo(
        transaction,
        payment,
        Payments.Undoing.cancellation(
            Vault.of(transaction).note(payment.owner(), request.reason())));
    return new CancelledPayment(
        payment.paymentId(),
        payment.accountId(),
        payment.amount(),
        PaymentStatus.CANCELLED,
        againstReport);
  }

  /** A report that comes after the proposal makes it another decision. */
  @Override
  public List<?> figures(CancelledPayment answer) {
    return answer.againstReport() ? List.of("against a report") : List.of();
  }
}
