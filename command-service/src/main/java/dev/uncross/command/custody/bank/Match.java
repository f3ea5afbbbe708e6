package dev.uncross.command.custody.bank;

import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a statement line, or a part of it, turned out to be.
 *
 * @param accountId whose it is, or seems to be
 * @param confirms the deposit booked by hand that it shows
 */
record Match(
    Money amount,
    Disposition disposition,
    @Nullable String accountId,
    @Nullable BookedCash confirms,
    List<Payment> payments,
    @Nullable SuspenseReason reason,
    @Nullable LikelyMatch likely) {

  static Match credited(Money amount, String accountId) {
    return new Match(amount, Disposition.CREDITED, accountId, null, List.of(), null, null);
  }

  static Match confirming(BookedCash deposit) {
    return new Match(
        deposit.amount(),
        Disposition.CONFIRMED,
        deposit.accountId(),
        deposit,
        List.of(),
        null,
        null);
  }

  static Match paying(List<Payment> payments) {
    return new Match(
        Money.sum(payments.stream().map(Payment::amount)).negated(),
        Disposition.PAID,
        null,
        null,
        payments,
        null,
        null);
  }

  static Match returning(Payment payment) {
    return new Match(
        payment.amount(),
        Disposition.RETURNED,
        payment.accountId(),
        null,
        List.of(payment),
        null,
        null);
  }

  static Match suspended(Money amount, SuspenseReason reason, @Nullable LikelyMatch likely) {
    String accountId = likely != null && likely.to() == Resolution.ACCOUNT ? likely.id() : null;
    return new Match(amount, Disposition.SUSPENDED, accountId, null, List.of(), reason, likely);
  }

  /** This match, and what the bank took on top of it or off it to make a line of this amount. */
  List<Match> within(Money line) {
    Money charges = line.minus(amount);
    // An account that gets more than came in may turn out to bear them.
    LikelyMatch bearer =
        amount.signum() > 0 && accountId != null
            ? LikelyMatch.of(Resolution.ACCOUNT, accountId)
            : null;
    return charges.signum() == 0
        ? List.of(this)
        : List.of(this, suspended(charges, SuspenseReason.CHARGES, bearer));
  }

  /** Where it would have gone, for a line that must wait all the same. */
  @Nullable LikelyMatch asLikely() {
    if (payments.size() == 1) {
      return LikelyMatch.of(Resolution.PAYMENT, payments.get(0).paymentId());
    }
    return reason == null && accountId != null
        ? LikelyMatch.of(Resolution.ACCOUNT, accountId)
        : likely;
  }
}
