package dev.uncross.audit;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountClosed;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.AccountReopened;
import dev.uncross.shared.account.AccountEvent.AccountUnlinked;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderExpired;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.LineDetailsErased;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsPaid;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsTakenBack;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.CancellationCompleted;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.DividendUndone;
import dev.uncross.shared.market.MarketEvent.IdleCashReviewed;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.MemberOrdersCancelled;
import dev.uncross.shared.market.MarketEvent.MonthEnded;
import dev.uncross.shared.market.MarketEvent.RevocationCompleted;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.member.MemberEvent.MemberContactSet;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import dev.uncross.shared.message.MessageEvent;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.RequestStatus;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsRevoked;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import dev.uncross.shared.venue.VenueEvent;
import dev.uncross.shared.venue.VenueEvent.AlertReviewed;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Who may cause each event. A member or participant may do so only for itself, which {@link
 * ActorAudit} sees to.
 */
final class Permissions {
  private static final Set<Actor.Kind> VENUE = EnumSet.of(Actor.Kind.SYSTEM);
  private static final Set<Actor.Kind> OPERATOR = EnumSet.of(Actor.Kind.OPERATOR);
  private static final Set<Actor.Kind> VENUE_OR_OPERATOR =
      EnumSet.of(Actor.Kind.SYSTEM, Actor.Kind.OPERATOR);
  private static final Set<Actor.Kind> OPERATOR_OR_MEMBER =
      EnumSet.of(Actor.Kind.OPERATOR, Actor.Kind.MEMBER);
  private static final Set<Actor.Kind> OWNER =
      EnumSet.of(Actor.Kind.OPERATOR, Actor.Kind.MEMBER, Actor.Kind.PARTICIPANT);

  private static final Map<Class<?>, Set<Actor.Kind>> BY_TYPE = new HashMap<>();

  static {
    allow(
        VENUE,
        RoundSkipped.class,
        RoundPriced.class,
        AllocationsRecorded.class,
        AllocationsSettled.class,
        OrderExecuted.class,
        OrderExpired.class,
        RoundSettled.class,
        MonthEnded.class,
        IdleCashReviewed.class,
        MemberOrdersCancelled.class,
        CancellationCompleted.class,
        EntitlementsPaid.class,
        DividendPaid.class,
        DividendCompleted.class,
        EntitlementsTakenBack.class,
        DividendTakenBack.class,
        DividendUndone.class,
        AllocationsRevoked.class,
        ExecutionRevoked.class,
        RevocationCompleted.class,
        VenueDetailsPublished.class,
        VenueEvent.ApprovalsSet.class,
        ApprovalEvent.ProposalLapsed.class,
        OfferingEvent.OfferingAllotted.class,
        OfferingEvent.OfferingLapsed.class,
        OfferingEvent.OfferingConcluded.class,
        AllotmentEvent.AllotmentsRecorded.class,
        AllotmentEvent.AllotmentsSettled.class,
        AllotmentEvent.AllotmentsRevoked.class,
        AccountEvent.ApplicationSettled.class,
        AccountEvent.AllotmentRevoked.class);
    allow(
        VENUE_OR_OPERATOR,
        DividendRecorded.class,
        EntitlementsRecorded.class,
        RulesChanged.class,
        LineDetailsErased.class,
        AccountReopened.class,
        BankEvent.IssuerPaymentBooked.class);
    allow(EnumSet.of(Actor.Kind.PERSON), NewcomerEvent.AccountRequested.class);
    allow(
        EnumSet.of(Actor.Kind.PERSON, Actor.Kind.OPERATOR, Actor.Kind.MEMBER), AccountLinked.class);
    allow(
        EnumSet.of(Actor.Kind.OPERATOR, Actor.Kind.ISSUER),
        MessageEvent.AnnouncementPublished.class,
        MessageEvent.AnnouncementAmended.class,
        MessageEvent.AnnouncementWithdrawn.class);
    allow(
        EnumSet.of(
            Actor.Kind.SYSTEM, Actor.Kind.OPERATOR, Actor.Kind.MEMBER, Actor.Kind.PARTICIPANT),
        MarketEvent.OfferingScheduled.class);
    allow(
        OPERATOR_OR_MEMBER,
        InvitationIssued.class,
        AccountUnlinked.class,
        AccountClosed.class,
        MemberExcluded.class,
        MemberContactSet.class);
    allow(
        OWNER,
        AccountEvent.ApplicationMade.class,
        OrderPlaced.class,
        HolderChanged.class,
        OrderRefused.class);
    allow(EnumSet.of(Actor.Kind.COMPLIANCE), AlertReviewed.class);
  }

  private Permissions() {}

  /**
   * What is not named here is the operator's. While a dividend or a round is taken back, the venue
   * cancels payments and bids by itself.
   */
  static Set<Actor.Kind> toCause(Event event, boolean roundIsDue, boolean takingBack) {
    Set<Actor.Kind> corrector = takingBack ? VENUE_OR_OPERATOR : OPERATOR;
    if (event instanceof OrderCancelled cancelled) {
      return switch (cancelled.ground()) {
        case PARTICIPANT, REPLACED -> OWNER;
        case LAW, MARKET_RULES -> OPERATOR;
        case EXCEPTIONAL, ACCOUNT_FROZEN -> VENUE_OR_OPERATOR;
        case CORRECTION -> corrector;
        case MEMBER_TERMINATED, MEMBER_REQUEST, MEMBER_SUSPENDED, ROUND_REVOKED -> VENUE;
      };
    } else if (event instanceof AccountEvent.ApplicationEnded ended) {
      return switch (ended.ground()) {
        case WITHDRAWN -> OWNER;
        case CORRECTION -> corrector;
        case ACCOUNT_FROZEN -> OPERATOR;
        case MEMBER_SUSPENDED,
            MEMBER_TERMINATED,
            OFFERING_LAPSED,
            OFFERING_CANCELLED,
            NOTHING_ALLOTTED ->
            VENUE;
      };
    } else if (event instanceof NewcomerEvent.AccountRequestDecided decided) {
      return decided.status() == RequestStatus.LAPSED ? VENUE : OPERATOR_OR_MEMBER;
    } else if (event instanceof CashWithdrawn withdrawn) {
      return withdrawn.idle() || withdrawn.dividend() != null ? VENUE : OWNER;
    } else if (event instanceof AccountOpened opened) {
      return opened.certificates() == 0 ? OPERATOR_OR_MEMBER : OPERATOR;
    } else if (event instanceof BookClosed closed) {
      return closed.reason() == null ? VENUE : OPERATOR;
    } else if (event instanceof BookOpened opened) {
      return opened.reason() == null ? VENUE : OPERATOR;
    } else if (event instanceof MemberTerminated terminated) {
      return terminated.ruleChangeId() == null ? OPERATOR : OPERATOR_OR_MEMBER;
    } else if (event instanceof RoundStarted) {
      return roundIsDue ? VENUE : OPERATOR;
    } else if (event instanceof CancellationOrdered ordered
        && ordered.ground() == CancellationGround.MEMBER_REQUEST) {
      return EnumSet.of(Actor.Kind.MEMBER);
    } else if ((event instanceof PaymentStatusChanged payment
            && payment.status() == PaymentStatus.CANCELLED)
        || (event instanceof CashCorrected cash
            && cash.cause() == CorrectionCause.PAYMENT_CANCELLED)) {
      return corrector;
    }
    return BY_TYPE.getOrDefault(event.getClass(), OPERATOR);
  }

  private static void allow(Set<Actor.Kind> roles, Class<?>... types) {
    Stream.of(types).forEach(type -> BY_TYPE.put(type, roles));
  }
}
