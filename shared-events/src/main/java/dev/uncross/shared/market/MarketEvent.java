package dev.uncross.shared.market;

import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.OrderLimits;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens to a market. Its orders are not here: they belong to the accounts. */
public sealed interface MarketEvent extends Event {
  String marketId();

  @Override
  default String stream() {
    return Streams.market(marketId());
  }

  @EventType("MarketCreated")
  record MarketCreated(
      String marketId,
      String name,
      @Nullable String isin,
      String custodianIbanRef,
      @Nullable Price technicalMidPrice,
      MarketRules rules,
      Schedule schedule,
      Instant at)
      implements MarketEvent {}

  @EventType("TechnicalMidPriceSet")
  record TechnicalMidPriceSet(String marketId, Price price, Instant at) implements MarketEvent {}

  /** The reason is the operator's, and null when the schedule closed the book. */
  @EventType("BookClosed")
  record BookClosed(String marketId, @Nullable String reason, Instant at) implements MarketEvent {}

  /** The reason is the operator's, and null when the schedule opened the book. */
  @EventType("BookOpened")
  record BookOpened(String marketId, @Nullable String reason, Instant at) implements MarketEvent {}

  /**
   * From here until the round is settled, nothing else changes the book.
   *
   * @param roundAt the scheduled time, which is before {@code at} after downtime; for a round run
   *     by the operator it equals {@code at}
   */
  @EventType("RoundStarted")
  record RoundStarted(String marketId, int round, Instant roundAt, RoundSlot nextRound, Instant at)
      implements MarketEvent, RoundEvent {}

  /** A scheduled round is not held. */
  @EventType(value = "RoundSkipped", revision = 2)
  record RoundSkipped(
      String marketId, Instant roundAt, SkipReason reason, RoundSlot nextRound, Instant at)
      implements MarketEvent {
    /** As in revision 1. */
    public RoundSkipped(String marketId, Instant roundAt, RoundSlot nextRound, Instant at) {
      this(marketId, roundAt, SkipReason.BOOK_NOT_OPENED, nextRound, at);
    }
  }

  /**
   * The round's result. Its allocations follow in the same append.
   *
   * @param orders how many orders were in the book
   * @param executions how many of them execute; each takes the next invoice number
   */
  @EventType("RoundPriced")
  record RoundPriced(
      String marketId,
      int round,
      Pricing pricing,
      ReferencePrices references,
      int orders,
      int executions,
      int chunks,
      long firstInvoiceNumber,
      Instant at)
      implements MarketEvent, RoundEvent {}

  /** The checkpoint signs the journal up to the event just before this one. */
  @EventType("RoundSettled")
  record RoundSettled(
      String marketId, int round, Instant opensAt, Checkpoint checkpoint, Instant at)
      implements MarketEvent, RoundEvent {}

  /**
   * A round's trades are to be undone, a chunk at a time and before any later write.
   *
   * @param reason is public; {@code reasonRef} is the same for the holders' statements
   * @param previousPrice what it was before the round, and is again
   * @param firstCreditNoteNumber the credit notes follow the order of the round's invoices
   */
  @EventType("RoundRevoked")
  record RoundRevoked(
      String marketId,
      int round,
      String reason,
      String reasonRef,
      @Nullable Price previousPrice,
      int executions,
      int chunks,
      long firstInvoiceNumber,
      long firstCreditNoteNumber,
      Instant at)
      implements MarketEvent {}

  /** Every execution of the revoked round has been undone. */
  @EventType("RevocationCompleted")
  record RevocationCompleted(String marketId, int round, Instant at) implements MarketEvent {}

  /** Every order that was valid through the month's last day has expired. */
  @EventType("MonthEnded")
  record MonthEnded(String marketId, LocalDate lastDay, Instant nextExpiryAt, Instant at)
      implements MarketEvent {}

  /** The cash that was idle at {@code dueAt} has been returned (rule 2.2(2)). */
  @EventType("IdleCashReviewed")
  record IdleCashReviewed(
      String marketId, Instant dueAt, @Nullable Instant nextIdleCashAt, Instant at)
      implements MarketEvent {}

  /** The number of an invoice that is not for an execution. */
  @EventType("InvoiceNumberIssued")
  record InvoiceNumberIssued(String marketId, long number, Instant at) implements MarketEvent {}

  /**
   * Notice of a rule change (rule 1.6).
   *
   * @param settings the names of the settings that change
   * @param values holds their new values; its other settings mean nothing
   */
  @EventType("RuleChangeAnnounced")
  record RuleChangeAnnounced(
      String marketId,
      String ruleChangeId,
      List<String> settings,
      MarketRules values,
      Instant effectiveAt,
      @Nullable String urgentGround,
      Instant at)
      implements MarketEvent {}

  /** An announced change will not take effect. The reason is public. */
  @EventType("RuleChangeWithdrawn")
  record RuleChangeWithdrawn(String marketId, String ruleChangeId, String reason, Instant at)
      implements MarketEvent {}

  /** An announced change took effect. These are the whole rules and schedule from now on. */
  @EventType("RulesChanged")
  record RulesChanged(
      String marketId, String ruleChangeId, MarketRules rules, Schedule schedule, Instant at)
      implements MarketEvent {}

  /** A terminated member can place no more orders here (rule 1.7). */
  @EventType("MemberExcluded")
  record MemberExcluded(String marketId, String memberId, Instant at) implements MarketEvent {}

  /** No order of an excluded member's participants is left in the book. */
  @EventType("MemberOrdersCancelled")
  record MemberOrdersCancelled(String marketId, String memberId, Instant at)
      implements MarketEvent {}

  /**
   * A cash dividend. Before revision 3, only one that replaced a cancelled one had a record time in
   * the past.
   *
   * @param whenFunded it is not paid before the issuer's money is in
   * @param payOut it goes straight on to the holders' banks
   */
  @EventType(value = "DividendDeclared", revision = 3)
  record DividendDeclared(
      String marketId,
      int dividend,
      DividendTerms terms,
      boolean whenFunded,
      boolean payOut,
      Instant at)
      implements MarketEvent {
    /** As in revision 1. */
    public DividendDeclared(String marketId, int dividend, DividendTerms terms, Instant at) {
      this(marketId, dividend, terms, false, at);
    }

    /** As in revision 2. */
    public DividendDeclared(
        String marketId, int dividend, DividendTerms terms, boolean whenFunded, Instant at) {
      this(marketId, dividend, terms, whenFunded, false, at);
    }
  }

  /** How much of the issuer's money is in, for a dividend that waits for it. */
  @EventType("DividendFundingChanged")
  record DividendFundingChanged(String marketId, int dividend, Money funded, Instant at)
      implements MarketEvent {}

  /**
   * The holdings at the record time are fixed. The entitlements follow in the same append. A
   * correction that changes those holdings before the payment records it again.
   */
  @EventType("DividendRecorded")
  record DividendRecorded(
      String marketId,
      int dividend,
      int holders,
      long certificates,
      Money gross,
      Money tax,
      int chunks,
      Instant at)
      implements MarketEvent {}

  /** Every entitlement has been paid. */
  @EventType("DividendCompleted")
  record DividendCompleted(String marketId, int dividend, Instant at) implements MarketEvent {}

  /** {@code chunks} is how many chunks of entitlements must be taken back: 0 unless it was paid. */
  @EventType("DividendCancelled")
  record DividendCancelled(String marketId, int dividend, int chunks, String reasonRef, Instant at)
      implements MarketEvent {}

  /** Every payment of a cancelled dividend has been taken back. */
  @EventType("DividendUndone")
  record DividendUndone(String marketId, int dividend, Instant at) implements MarketEvent {}

  /**
   * What an offering means for its market.
   *
   * @param dueAt when the offering is next looked at: 1970 while it is being settled, freed or
   *     undone, and null once that is done or while it waits for funds
   * @param invoices how many invoice numbers it takes now
   * @param issuedChange what it adds now to the number issued
   */
  @EventType("OfferingScheduled")
  record OfferingScheduled(
      String marketId,
      int offering,
      @Nullable Instant dueAt,
      int invoices,
      long issuedChange,
      Instant at)
      implements MarketEvent {}

  /**
   * Statements and payout files are of this account from now on. One used before keeps its
   * reference.
   */
  @EventType("CustodianIbanChanged")
  record CustodianIbanChanged(
      String marketId, String ibanRef, @Nullable String reasonRef, Instant at)
      implements MarketEvent {}

  /**
   * The name in which the bank has the custodian's account. Until it is set, that is taken to be
   * the venue's.
   */
  @EventType("CustodianNamed")
  record CustodianNamed(String marketId, String name, Instant at) implements MarketEvent {}

  /** The accounts together never hold more than this. */
  @EventType("IssuedCertificatesSet")
  record IssuedCertificatesSet(
      String marketId, long certificates, @Nullable String reasonRef, Instant at)
      implements MarketEvent {}

  /** The market takes no orders and holds no rounds. The reason is public. */
  @EventType("MarketSuspended")
  record MarketSuspended(String marketId, String reason, Instant at) implements MarketEvent {}

  @EventType("MarketResumed")
  record MarketResumed(String marketId, Instant at) implements MarketEvent {}

  @EventType("OrderLimitsSet")
  record OrderLimitsSet(String marketId, OrderLimits limits, Instant at) implements MarketEvent {}

  /**
   * The orders of a member's participants, or else that of one account, are to leave the book:
   * before any other write, but after a running round.
   */
  @EventType("CancellationOrdered")
  record CancellationOrdered(
      String marketId,
      @Nullable String memberId,
      @Nullable String accountId,
      CancellationGround ground,
      Instant at)
      implements MarketEvent {}

  /** The oldest {@link CancellationOrdered} that was still to be done has been. */
  @EventType("CancellationCompleted")
  record CancellationCompleted(String marketId, Instant at) implements MarketEvent {}
}
