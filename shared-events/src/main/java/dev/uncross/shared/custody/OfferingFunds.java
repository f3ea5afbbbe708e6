package dev.uncross.shared.custody;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingKind;
import dev.uncross.shared.offering.OfferingState;
import dev.uncross.shared.offering.OfferingStatus;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.pcollections.OrderedPMap;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/**
 * An offering with its applications, and what it leaves the issuer owing or owed.
 *
 * @param allottedAt the position of its allotment; {@link Long#MAX_VALUE} until then
 * @param applications by account, in the order that settles a tie
 * @param asked by those that have not been withdrawn or ended before an outcome
 * @param funded what the issuer has paid in
 * @param traded what the accounts have paid, less what they have got
 * @param paidOut its payments to the issuer that are made or under way
 */
public record OfferingFunds(
    OfferingState state,
    long allottedAt,
    OrderedPMap<String, Applied> applications,
    long asked,
    Money funded,
    Money traded,
    Money paidOut,
    PVector<String> paymentIds) {
  /**
   * An account's last application. It stands while it has neither been allotted anything nor ended.
   */
  public record Applied(long quantity, long allotted, @Nullable ApplicationEnd end) {
    public boolean stands() {
      return allotted == 0 && end == null;
    }
  }

  static OfferingFunds of(OfferingEvent.OfferingOpened opened) {
    return new OfferingFunds(
        OfferingState.fold(null, opened),
        Long.MAX_VALUE,
        OrderedPMap.empty(),
        0,
        Money.ZERO,
        Money.ZERO,
        Money.ZERO,
        TreePVector.empty());
  }

  public int number() {
    return state.number();
  }

  public Offer offer() {
    return state.offer();
  }

  /** Whether enough is asked for it not to lapse. */
  public boolean reachesMinimum() {
    return asked >= Math.max(1, offer().minimum());
  }

  /** What a buy-back that is not allotted yet lacks of the money for all that it would buy now. */
  public Money stillToFund() {
    return state.outcome() != null || offer().kind() == OfferingKind.ISSUE
        ? Money.ZERO
        : offer().price().times(Math.min(asked, offer().quantity())).minus(funded).atLeastZero();
  }

  /** The issuer's, and in no payment; negative for what the issuer owes. */
  public Money balance() {
    return funded.plus(traded).minus(paidOut);
  }

  /** What can be paid to the issuer now. */
  public Money owedToIssuer() {
    return state.isConcluded() ? balance().atLeastZero() : Money.ZERO;
  }

  public Money owedByIssuer() {
    return balance().negated().atLeastZero();
  }

  /** What an account's allotment cost or brought. */
  public Money partOf(String accountId) {
    Applied applied = applications.get(accountId);
    return applied == null ? Money.ZERO : offer().price().times(applied.allotted());
  }

  public OfferingStatus statusAt(Instant now) {
    OfferingEvent.Outcome outcome = state.outcome();
    if (state.isOpenAt(now)) {
      return OfferingStatus.OPEN;
    } else if (outcome == null) {
      return reachesMinimum() && stillToFund().signum() > 0
          ? OfferingStatus.AWAITING_FUNDS
          : OfferingStatus.SETTLING;
    } else if (outcome instanceof OfferingEvent.OfferingAllotted) {
      return state.underWay() ? OfferingStatus.SETTLING : OfferingStatus.SETTLED;
    } else if (outcome instanceof OfferingEvent.OfferingLapsed) {
      return OfferingStatus.LAPSED;
    }
    return state.isRevoked() ? OfferingStatus.REVOKED : OfferingStatus.CANCELLED;
  }

  OfferingFunds after(OfferingEvent event, long position) {
    return new OfferingFunds(
        OfferingState.fold(state, event),
        event instanceof OfferingEvent.OfferingAllotted ? position : allottedAt,
        applications,
        asked,
        funded,
        traded,
        paidOut,
        paymentIds);
  }

  OfferingFunds after(AccountEvent event) {
    String accountId = event.accountId();
    Applied before = applications.get(accountId);
    long was = before != null && before.stands() ? before.quantity() : 0;
    OrderedPMap<String, Applied> next = applications;
    long change = 0;
    if (event instanceof AccountEvent.ApplicationMade made) {
      change = made.quantity() - was;
      next =
          (change > 0 ? applications.minus(accountId) : applications)
              .plus(accountId, new Applied(made.quantity(), 0, null));
    } else if (event instanceof AccountEvent.ApplicationEnded ended) {
      change = state.outcome() == null ? -was : 0;
      next = applications.plus(accountId, new Applied(was, 0, ended.ground()));
    } else if (event instanceof AccountEvent.ApplicationSettled settled) {
      next = applications.plus(accountId, new Applied(was, settled.quantity(), null));
    }
    return new OfferingFunds(
        state,
        allottedAt,
        next,
        asked + change,
        funded,
        traded.minus(event.cashChange()),
        paidOut,
        paymentIds);
  }

  OfferingFunds funding(Money amount) {
    return new OfferingFunds(
        state, allottedAt, applications, asked, funded.plus(amount), traded, paidOut, paymentIds);
  }

  OfferingFunds paying(String paymentId, Money amount) {
    return new OfferingFunds(
        state,
        allottedAt,
        applications,
        asked,
        funded,
        traded,
        paidOut.plus(amount),
        paymentIds.contains(paymentId) ? paymentIds : paymentIds.plus(paymentId));
  }
}
