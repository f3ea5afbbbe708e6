package dev.uncross.shared.custody;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Money for a payee; {@link PaymentStatus} has its state machine.
 *
 * @param cause of its last change of status
 * @param file null if it was never in one
 * @param paidBy the line of its debit
 * @param unpaidStatus where it was before its debit, and goes again if that line is reopened
 * @param changedAt when its status last changed
 * @param reports the first report of each finding about it
 */
public record Payment(
    Origin origin,
    PaymentStatus status,
    Cause cause,
    @Nullable Integer file,
    @Nullable String paidBy,
    PaymentStatus unpaidStatus,
    Instant changedAt,
    Map<ReportFinding, PaymentsReported> reports) {

  /**
   * How it arose.
   *
   * @param source the suspended line that it returns; null for any other payment
   * @param dividend the one that it sends on, if any
   */
  public record Origin(
      String marketId,
      Payout payout,
      PaymentGround ground,
      @Nullable String source,
      @Nullable Integer dividend,
      long position,
      Instant at) {
    static Origin of(CashWithdrawn withdrawn, long position) {
      PaymentGround asked = withdrawn.idle() ? PaymentGround.IDLE_CASH : PaymentGround.WITHDRAWAL;
      return new Origin(
          withdrawn.marketId(),
          Payout.of(withdrawn),
          withdrawn.dividend() == null ? asked : PaymentGround.DIVIDEND,
          null,
          withdrawn.dividend(),
          position,
          withdrawn.at());
    }
  }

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
        PaymentStatus.WAITING,
        origin.at(),
        Map.of());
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
    if (origin.ground() == PaymentGround.ISSUER) {
      return Streams.custody(marketId());
    }
    return accountId == null
        ? BankLine.ownerOf(marketId(), requireNonNull(origin.source()))
        : Streams.account(marketId(), accountId);
  }

  public boolean is(PaymentStatus wanted) {
    return status == wanted;
  }

  public boolean wasReported(ReportFinding finding) {
    return reports.containsKey(finding);
  }

  /** Whether it is filed, and nobody can say if the bank will make it. */
  public boolean isInDoubt() {
    return is(PaymentStatus.FILED) && wasReported(ReportFinding.IN_DOUBT);
  }

  /** Whether its money has gone back although the bank says that it made it, or may. */
  public boolean isContested() {
    return status.isUndone()
        && paidBy == null
        && (wasReported(ReportFinding.SETTLED) || wasReported(ReportFinding.CONTESTED));
  }

  /** When the bank last said anything of it. */
  public Instant reportedAt() {
    return reports.values().stream()
        .map(PaymentsReported::at)
        .max(naturalOrder())
        .orElse(changedAt);
  }

  Payment movedTo(PaymentStatus next, Cause why, Instant at) {
    return next == PaymentStatus.RETURNED
        ? new Payment(origin, next, why, file, paidBy, unpaidStatus, at, reports)
        : new Payment(
            origin,
            next,
            why,
            file,
            why.lineId(),
            next == PaymentStatus.PAID ? unpaidStatus : next,
            at,
            reports);
  }

  Payment filedIn(PayoutFileCreated created) {
    return new Payment(
        origin,
        PaymentStatus.FILED,
        new Cause(cause.lineId(), cause.bankCode(), null),
        created.file(),
        null,
        PaymentStatus.FILED,
        created.at(),
        reports);
  }

  Payment after(PaymentsReported report) {
    Map<ReportFinding, PaymentsReported> all = new EnumMap<>(Map.of(report.finding(), report));
    all.putAll(reports);
    return new Payment(origin, status, cause, file, paidBy, unpaidStatus, changedAt, all);
  }
}
