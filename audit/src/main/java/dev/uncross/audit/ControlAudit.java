package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountFrozen;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.AccountUnfrozen;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.CertificatesReceived;
import dev.uncross.shared.account.AccountEvent.HoldingCorrected;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.CancellationCompleted;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.MarketResumed;
import dev.uncross.shared.market.MarketEvent.MarketSuspended;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.MemberOrdersCancelled;
import dev.uncross.shared.market.MarketEvent.OrderLimitsSet;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.OrderLimits;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks that suspensions, freezes and order limits were kept, and that every order which they end
 * did leave the book.
 */
final class ControlAudit {
  static final String RULE = "3.1(6)";

  private final MarketAudit market;
  private final Findings findings;
  private final Deque<CancellationOrdered> ordered = new ArrayDeque<>();

  /** The terminated members whose orders are still to be cancelled. */
  private final Map<String, Instant> excluded = new HashMap<>();

  private OrderLimits limits = OrderLimits.NONE;

  ControlAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  /** When the cancellations that are still to be done were ordered. */
  Stream<Instant> dueTimes() {
    return Stream.concat(ordered.stream().map(CancellationOrdered::at), excluded.values().stream());
  }

  /** Whether the applications of this account's member are still to be ended on this ground. */
  boolean isEnding(ApplicationEnd ground, AuditedAccount account) {
    return ground == ApplicationEnd.MEMBER_TERMINATED
        ? excluded.containsKey(account.memberId)
        : ordered.stream()
            .anyMatch(
                order ->
                    order.ground() == CancellationGround.MEMBER_SUSPENDED
                        && covers(order, account));
  }

  /** Before the event has changed anything. */
  void accept(Event event) {
    if (event instanceof MarketSuspended || event instanceof MarketResumed) {
      findings.same(
          RULE,
          "whether the market was suspended",
          event instanceof MarketResumed,
          market.suspended);
      market.suspended = event instanceof MarketSuspended;
    } else if (event instanceof OrderLimitsSet set) {
      limits = set.limits();
    } else if (event instanceof CancellationOrdered order) {
      order(order);
    } else if (event instanceof CancellationCompleted) {
      CancellationOrdered done = requireNonNull(ordered.poll(), "no cancellation has been ordered");
      requireNoOrder(account -> covers(done, account));
      requireNoApplication(
          account -> done.ground() == CancellationGround.MEMBER_SUSPENDED && covers(done, account));
    } else if (event instanceof MemberExcluded exclusion) {
      excluded.put(exclusion.memberId(), exclusion.at());
    } else if (event instanceof MemberOrdersCancelled done) {
      findings.same(
          "1.7",
          "whether member " + done.memberId() + " is excluded",
          true,
          excluded.remove(done.memberId()) != null);
      requireNoOrder(account -> account.memberId.equals(done.memberId()));
      requireNoApplication(account -> account.memberId.equals(done.memberId()));
    } else if (event instanceof RoundStarted started) {
      start(started);
    } else if (event instanceof AccountOpened opened) {
      market.members.requireNotTerminated(opened.memberId());
    } else if (event instanceof AccountEvent change) {
      account(market.account(change.accountId()), change);
    } else if (event instanceof PayoutFileCreated file) {
      file.payouts().stream()
          .map(Payout::accountId)
          .filter(Objects::nonNull)
          .forEach(id -> requireNotFrozen(market.account(id)));
    }
  }

  private void start(RoundStarted started) {

    findings.same(
        RULE,
        "whether the market of round " + started.round() + " is suspended",
        false,
        market.suspended);
    // A round that is late comes before a cancellation that was ordered after its time.
    requireNoOrder(
        account ->
            (account.frozen
                    || market.members.standing(account.memberId) == MemberAudit.Standing.SUSPENDED)
                && ordered.stream()
                    .noneMatch(
                        order -> covers(order, account) && order.at().isAfter(started.roundAt())));
  }

  private void order(CancellationOrdered order) {
    String memberId = order.memberId();
    boolean grounded =
        switch (order.ground()) {
          case MEMBER_SUSPENDED ->
              memberId != null
                  && market.members.standing(memberId) == MemberAudit.Standing.SUSPENDED;
          case ACCOUNT_FROZEN ->
              memberId == null && market.account(requireNonNull(order.accountId())).frozen;
          case MEMBER_REQUEST, EXCEPTIONAL ->
              memberId != null
                  && market.members.standing(memberId) != null
                  && market.phase != Phase.IN_ROUND;
          default -> false;
        };
    if (!grounded || (memberId != null && order.accountId() != null)) {
      findings.add("3.3", "a cancellation of orders", "one on a ground that holds", order);
    }
    if (order.ground() == CancellationGround.MEMBER_REQUEST) {
      market.requireTakesCancellation("a member's cancellation", order.at());
    }
    ordered.add(order);
  }

  private void account(AuditedAccount account, AccountEvent event) {
    if (event instanceof OrderPlaced placed) {
      findings.same(RULE, "whether the market of an order is suspended", false, market.suspended);
      findings.same(
          RULE,
          "the standing of member " + account.memberId,
          MemberAudit.Standing.ACTIVE,
          market.members.standing(account.memberId));
      requireNotFrozen(account);
      requireWithinLimits(account, placed);
    } else if (event instanceof AccountEvent.ApplicationMade made) {
      requireWithinHolding(account, made);
    } else if (event instanceof OrderCancelled cancelled) {
      requireGround(account, cancelled.ground());
    } else if (event instanceof AccountFrozen || event instanceof AccountUnfrozen) {
      findings.same(
          RULE,
          "whether account " + account.accountId + " was frozen",
          event instanceof AccountUnfrozen,
          account.frozen);
      account.frozen = event instanceof AccountFrozen;
      if (account.frozen) {
        market.counterparts.expect(
            endedByFreeze(account), BigDecimal.valueOf(account.subscribed + account.tendered));
      }
    } else if (event instanceof AccountEvent.ApplicationEnded ended
        && ended.ground() == ApplicationEnd.ACCOUNT_FROZEN) {
      market.counterparts.meet(endedByFreeze(account), BigDecimal.valueOf(asked(account, ended)));
    } else if (event instanceof AccountMoved moved) {
      findings.same(
          "1.7",
          "the member that account " + account.accountId + " leaves",
          account.memberId,
          moved.fromMemberId());
      findings.same(
          "1.7",
          "the standing of member " + moved.memberId(),
          MemberAudit.Standing.ACTIVE,
          market.members.standing(moved.memberId()));
      account.moveTo(moved.memberId());
    } else if (event instanceof CertificatesReceived) {
      market.members.requireNotTerminated(account.memberId);
    } else if (takesFromIt(event)) {
      requireNotFrozen(account);
    }
  }

  private static boolean takesFromIt(AccountEvent event) {
    return event instanceof CashWithdrawn
        || (event instanceof HoldingCorrected holding && holding.certificates() < 0)
        || (event instanceof CashCorrected cash
            && cash.cause() == CorrectionCause.CASH_CORRECTION
            && cash.amount().euros().signum() < 0);
  }

  private void requireGround(AuditedAccount account, CancellationGround ground) {
    boolean wasOrdered =
        ordered.stream().anyMatch(order -> order.ground() == ground && covers(order, account));
    boolean holds =
        switch (ground) {
          case MEMBER_REQUEST, MEMBER_SUSPENDED -> wasOrdered;
          case ACCOUNT_FROZEN -> wasOrdered || account.frozen;
          case MEMBER_TERMINATED -> excluded.containsKey(account.memberId);
          case PARTICIPANT, REPLACED, LAW, MARKET_RULES, EXCEPTIONAL, CORRECTION, ROUND_REVOKED ->
              true;
        };
    if (!holds) {
      findings.add(
          "3.3",
          "the ground of a cancellation of account " + account.accountId,
          "one that holds",
          ground);
    }
  }

  private void requireWithinLimits(AuditedAccount account, OrderPlaced placed) {
    long cents = placed.limitPrice().cents();
    Price centre = market.previousPrice != null ? market.previousPrice : market.technicalMidPrice;
    if (limits.collar() != null && centre != null) {
      requireAtMost(
          "distance in cents from " + centre,
          BigDecimal.valueOf(Math.abs(cents - centre.cents())),
          limits.collar().multiply(BigDecimal.valueOf(centre.cents())));
    }
    if (limits.maxQuantity() != null) {
      requireAtMost(
          "quantity",
          BigDecimal.valueOf(placed.quantity()),
          BigDecimal.valueOf(limits.maxQuantity()));
    }
    if (limits.maxValue() != null) {
      requireAtMost("value", Sums.amount(placed.quantity(), cents), limits.maxValue().euros());
    }
    if (limits.maxHolding() != null && placed.side() == Side.BUY) {
      requireAtMost(
          "resulting holding",
          BigDecimal.valueOf(account.certificates + account.subscribed + placed.quantity()),
          BigDecimal.valueOf(limits.maxHolding()));
    }
  }

  private void requireWithinHolding(AuditedAccount account, AccountEvent.ApplicationMade made) {
    long more = made.quantity() - asked(account, made);
    if (limits.maxHolding() != null && made.side() == Side.BUY && more > 0) {
      long bid = account.order != null && account.order.buys ? account.order.remaining : 0;
      requireAtMost(
          "resulting holding",
          BigDecimal.valueOf(account.certificates + account.subscribed + bid + more),
          BigDecimal.valueOf(limits.maxHolding()));
    }
  }

  private long asked(AuditedAccount account, AccountEvent.ApplicationEvent event) {
    return market.offerings.offering(event.offering()).asked.getOrDefault(account.accountId, 0L);
  }

  private static String endedByFreeze(AuditedAccount account) {
    return "the applications that the freeze of account " + account.accountId + " ends";
  }

  private void requireNoApplication(Predicate<AuditedAccount> whose) {
    market.accounts.values().stream()
        .filter(account -> account.hasApplications() && whose.test(account))
        .forEach(
            account ->
                findings.add(
                    RULE,
                    "the applications of account " + account.accountId,
                    "ended",
                    "still standing"));
  }

  private void requireAtMost(String what, BigDecimal value, BigDecimal limit) {
    if (value.compareTo(limit) > 0) {
      findings.add(RULE, "an order's " + what, "at most " + limit.toPlainString(), value);
    }
  }

  private void requireNotFrozen(AuditedAccount account) {
    if (account.frozen) {
      findings.add(RULE, "account " + account.accountId, "frozen", "in use");
    }
  }

  private void requireNoOrder(Predicate<AuditedAccount> whose) {
    market.accounts.values().stream()
        .filter(account -> account.order != null && whose.test(account))
        .forEach(
            account ->
                findings.add(
                    RULE,
                    "the order of account " + account.accountId,
                    "cancelled",
                    "still in the book"));
  }

  private static boolean covers(CancellationOrdered order, AuditedAccount account) {
    return account.memberId.equals(order.memberId()) || account.accountId.equals(order.accountId());
  }
}
