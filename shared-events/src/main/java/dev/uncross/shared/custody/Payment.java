package dev.uncross.shared.custody;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Money for a payee; {@link PaymentStatus} has its state machine.
 *
 * @param cause of its last change of status
 * @param file null if it was never in one
 * @param paidBy the line of its debit
 * @param unpaidStatus where it was before its debit, and goes again if that line is reopened
 */
public record Payment(
    Origin origin,
    PaymentStatus status,
    Cause cause,
    @Nullable Integer file,
    @Nullable String paidBy,
    PaymentStatus unpaidStatus) {

  /**
   * How it arose.
   *
   * @param source the suspended line that it returns; null if it is from an account
   */
  public record Origin(
      String marketId,
      Payout payout,
      PaymentGround ground,
      @Nullable String source,
      long position,
      Instant at) {}

  /** The line that paid or returned it, the bank's code, or the operator's reason. */
  public record Cause(
      @Nullable String lineId, @Nullable String bankCode, @Nullable String reasonRef) {}

  static Payment of(Origin origin) {
    return new Payment(
        origin,
        PaymentStatus.WAITING,
        new Cause(null, null, null),
        null,
        null,
        PaymentStatus.WAITING);
  }

  public String marketId() {
    return origin.marketId();
  }

  public Payout payout() {
    return origin.payout();
  }

  public String paymentId() {
    return payout().paymentId();
  }

  public Money amount() {
    return payout().amount();
  }

  public @Nullable String accountId() {
    return payout().accountId();
  }

  /** The line that brought it back. */
  public @Nullable String returnedBy() {
    return is(PaymentStatus.RETURNED) ? cause.lineId() : null;
  }

  /** With whose personal data anything about it is erased. */
  public String owner() {
    String accountId = accountId();
    return accountId == null
        ? BankLine.ownerOf(marketId(), requireNonNull(origin.source()))
        : Streams.account(marketId(), accountId);
  }

  public boolean is(PaymentStatus wanted) {
    return status == wanted;
  }

  Payment movedTo(PaymentStatus next, Cause why) {
    return next == PaymentStatus.RETURNED
        ? new Payment(origin, next, why, file, paidBy, unpaidStatus)
        : new Payment(
            origin,
            next,
            why,
            file,
            why.lineId(),
            next == PaymentStatus.PAID ? unpaidStatus : next);
  }

  Payment filedIn(int number) {
    return new Payment(
        origin,
        PaymentStatus.FILED,
        new Cause(cause.lineId(), cause.bankCode(), null),
        number,
        null,
        PaymentStatus.FILED);
  }
}
