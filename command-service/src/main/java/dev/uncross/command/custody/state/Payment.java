package dev.uncross.command.custody.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import org.jspecify.annotations.Nullable;

/**
 * Money for a payee; {@link PaymentStatus} has its state machine.
 *
 * @param source the suspended line that it returns; null if it is from an account
 * @param file null if it was never in one
 * @param paidBy the line of its debit
 * @param returnedBy the line that brought it back
 * @param unpaidStatus where it was before its debit, and goes again if that line is reopened
 */
public record Payment(
    String marketId,
    Payout payout,
    @Nullable String source,
    PaymentStatus status,
    @Nullable Integer file,
    @Nullable String paidBy,
    @Nullable String returnedBy,
    PaymentStatus unpaidStatus) {

  public String paymentId() {
    return payout.paymentId();
  }

  public Money amount() {
    return payout.amount();
  }

  public @Nullable String accountId() {
    return payout.accountId();
  }

  /** With whose personal data anything about it is erased. */
  public String owner() {
    String accountId = accountId();
    return accountId == null
        ? BankLine.ownerOf(marketId, requireNonNull(source))
        : Streams.account(marketId, accountId);
  }

  public boolean is(PaymentStatus wanted) {
    return status == wanted;
  }

  Payment movedTo(PaymentStatus next, @Nullable String by) {
    return next == PaymentStatus.RETURNED
        ? new Payment(marketId, payout, source, next, file, paidBy, by, unpaidStatus)
        : new Payment(
            marketId,
            payout,
            source,
            next,
            file,
            by,
            null,
            next == PaymentStatus.PAID ? unpaidStatus : next);
  }

  Payment filedIn(int number) {
    return new Payment(
        marketId, payout, source, PaymentStatus.FILED, number, null, null, PaymentStatus.FILED);
  }
}
