package dev.uncross.shared.custody;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;

/**
 * A line of the custodian's account. It waits in suspense or has been put somewhere, and can be
 * moved from either to the other.
 *
 * @param bankAccount the reference of the custodian's IBAN when it was booked
 * @param resolution null while it waits
 * @param targets the account, dividend, payments, file or other line that it went to
 * @param hasWaited whether it is, or ever was, in suspense
 * @param undone whether a later line cancels it out
 * @param changedAt when the retention period of its details began; null once they are erased
 * @param cameOutOf the accounts that have had its money, and lost it when it was reopened
 */
public record BankLine(
    LineBooked booked,
    long position,
    String bankAccount,
    @Nullable Resolution resolution,
    List<String> targets,
    @Nullable String detailsRef,
    boolean hasWaited,
    boolean undone,
    @Nullable Instant changedAt,
    Set<String> cameOutOf) {

  static BankLine of(LineBooked booked, long position, String bankAccount) {
    Resolution resolution = booked.disposition().resolution();
    return new BankLine(
        booked,
        position,
        bankAccount,
        resolution,
        resolution == Resolution.ACCOUNT
            ? List.of(requireNonNull(booked.accountId()))
            : booked.paymentIds(),
        booked.detailsRef(),
        booked.suspension() != null,
        false,
        booked.at(),
        Set.of());
  }

  public String marketId() {
    return booked.marketId();
  }

  public String lineId() {
    return booked.lineId();
  }

  /** Negative for a debit. */
  public Money amount() {
    return booked.amount();
  }

  public boolean isCredit() {
    return amount().signum() > 0;
  }

  public boolean waits() {
    return resolution == null;
  }

  public SuspenseReason reason() {
    return booked.suspension() == null ? SuspenseReason.REOPENED : booked.suspension().reason();
  }

  /** Whether it stands for a movement of its own in the bank's balance. */
  public boolean isAtBank() {
    return booked.partOf() == null
        && booked.undoes() == null
        && !undone
        && resolution != Resolution.DUPLICATE;
  }

  /** Whose personal data its details are unless they go to an account. */
  public String owner() {
    return ownerOf(marketId(), lineId());
  }

  public static String ownerOf(String marketId, String lineId) {
    return "suspense/" + marketId + "/" + lineId;
  }

  /** All that is kept of what the bank said. */
  public List<String> refs() {
    Suspension old = booked.suspension();
    return Stream.concat(
            Stream.of(detailsRef),
            old == null ? Stream.empty() : Stream.of(old.holderRef(), old.ibanRef(), old.textRef()))
        .filter(Objects::nonNull)
        .toList();
  }

  BankLine after(SuspenseResolved resolved) {
    return new BankLine(
        booked,
        position,
        bankAccount,
        resolved.resolution(),
        Stream.ofNullable(resolved.target()).toList(),
        detailsRef,
        hasWaited,
        undone,
        resolved.at(),
        cameOutOf);
  }

  BankLine after(LineReopened reopened) {
    String ref = reopened.detailsRef();
    return new BankLine(
        booked,
        position,
        bankAccount,
        null,
        List.of(),
        ref == null ? detailsRef : ref,
        true,
        undone,
        reopened.at(),
        cameOutOf);
  }

  BankLine outOf(Collection<String> accountIds) {
    return new BankLine(
        booked,
        position,
        bankAccount,
        resolution,
        targets,
        detailsRef,
        hasWaited,
        undone,
        changedAt,
        (cameOutOf instanceof PSet<String> shared ? shared : HashTreePSet.from(cameOutOf))
            .plusAll(accountIds));
  }

  BankLine asUndone() {
    return new BankLine(
        booked,
        position,
        bankAccount,
        resolution,
        targets,
        detailsRef,
        hasWaited,
        true,
        changedAt,
        cameOutOf);
  }

  BankLine erased() {
    return new BankLine(
        booked,
        position,
        bankAccount,
        resolution,
        targets,
        detailsRef,
        hasWaited,
        undone,
        null,
        cameOutOf);
  }
}
