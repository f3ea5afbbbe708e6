package dev.uncross.command.custody.payment;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.custody.Payment;
import org.jspecify.annotations.Nullable;

/**
 * What pays for a payment that is not an account's. Its money goes back there if the payment fails.
 * Each is a bean.
 */
public interface PaymentSource {
  boolean paysFor(Payment payment);

  /** The payment has been cancelled, rejected or returned. */
  void takeBack(Transaction transaction, Payment payment, @Nullable String reasonRef);

  /** The money that it took back has left after all. */
  void payAfterAll(Transaction transaction, Payment payment, @Nullable String reasonRef);
}
