package dev.uncross.shared.bank;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens on a market's account with its custodian (rule 2.3). */
public sealed interface BankEvent extends Event {
  String marketId();

  /**
   * A statement whose balances add up. Its new lines follow in the same append.
   *
   * @param statement numbered from 1 in the order of import
   * @param secretRef the market's key for the digests in line ids, which would otherwise give IBANs
   *     away to anyone who guesses
   */
  @EventType("StatementImported")
  record StatementImported(
      String marketId,
      int statement,
      LocalDate from,
      LocalDate to,
      Money opening,
      Money closing,
      String secretRef,
      Instant at)
      implements BankEvent {
    @Override
    public String stream() {
      return Streams.statements(marketId);
    }
  }

  /** An event about one line. Lines that look the same share a stream. */
  sealed interface LineEvent extends BankEvent {
    String lineId();

    /** Negative for a debit. */
    Money amount();

    @Override
    default String stream() {
      return Streams.line(marketId(), lineId());
    }
  }

  /** What is known of a suspended line, for the operator to go by. */
  record Suspension(
      SuspenseReason reason,
      @Nullable String holderRef,
      @Nullable String ibanRef,
      @Nullable String textRef) {}

  /**
   * A line that no earlier statement had.
   *
   * @param lineId a digest of what the line says, a hyphen, and a count of the lines that say so
   * @param balanceBefore the statement's running balance before it
   * @param bankReference a digest of the bank's own reference, if it gave one
   */
  @EventType("LineBooked")
  record LineBooked(
      String marketId,
      String lineId,
      int statement,
      LocalDate bookedOn,
      Money amount,
      Money balanceBefore,
      @Nullable String bankReference,
      Disposition disposition,
      @Nullable String accountId,
      List<String> paymentIds,
      @Nullable Suspension suspension,
      Instant at)
      implements LineEvent {}

  /**
   * A line leaves the suspense list.
   *
   * @param target the id of the account, dividend, payment or other line, where there is one
   * @param payout the payment that returns it, if it is returned
   */
  @EventType("SuspenseResolved")
  record SuspenseResolved(
      String marketId,
      String lineId,
      Money amount,
      Resolution resolution,
      @Nullable String target,
      @Nullable Payout payout,
      @Nullable String reasonRef,
      Instant at)
      implements LineEvent {}

  /** Everything that a pain.001 file says, so that it is the same whenever it is downloaded. */
  @EventType("PayoutFileCreated")
  record PayoutFileCreated(
      String marketId,
      int file,
      String messageId,
      LocalDate executionDate,
      String debtorName,
      String debtorIbanRef,
      List<Payout> payouts,
      Instant at)
      implements BankEvent {
    @Override
    public String stream() {
      return Streams.payoutFile(marketId, file);
    }

    public Money total() {
      return payouts.stream().map(Payout::amount).reduce(Money.ZERO, Money::plus);
    }
  }
}
