package dev.uncross.query.venue.task;

import static java.util.Objects.requireNonNullElseGet;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.shared.market.Phase;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/**
 * What stands in the way of a task whatever is typed, so that no page offers what will be refused.
 */
@Component
record Bars(MemberQueries members) {
  /** One thing that can be in the way, by the code that it is refused with. */
  interface Bar {
    Optional<Code> at(Place place);

    default Bar or(Bar other) {
      return place -> at(place).or(() -> other.at(place));
    }

    default Bar unless(Predicate<Place> exempt) {
      return place -> exempt.test(place) ? Optional.empty() : at(place);
    }
  }

  static final Bar NONE = place -> Optional.empty();
  static final Bar CLOSED =
      when(Code.ACCOUNT_CLOSED, place -> place.theAccount().closedAt() != null);
  static final Bar ERASED = CLOSED.unless(place -> place.theAccount().name() != null);
  static final Bar FROZEN =
      when(Code.ACCOUNT_FROZEN, place -> place.theAccount().frozenAt() != null);
  static final Bar NOT_EMPTY =
      when(
          Code.ACCOUNT_NOT_EMPTY,
          place -> {
            Balances held = place.theAccount().position();
            return held.certificates() != 0
                || held.cash().signum() != 0
                || held.feesOwed().signum() != 0;
          });
  static final Bar SUSPENDED =
      when(Code.MARKET_SUSPENDED, place -> place.theMarket().suspension() != null);
  static final Bar BOOK_CLOSED =
      when(Code.BOOK_CLOSED, place -> !place.theMarket().isOpenAt(place.now()));

  /** Nobody is held to an order in a suspended market. */
  static final Bar NO_CANCELLING =
      BOOK_CLOSED.unless(
          place ->
              place.theMarket().suspension() != null
                  && place.theMarket().phase() != Phase.IN_ROUND);

  static Bar when(Code code, Predicate<Place> condition) {
    return place -> condition.test(place) ? Optional.of(code) : Optional.empty();
  }

  /** The page's member, or else that of its account, may not trade. */
  Bar member() {
    return place -> {
      MemberQueries.MemberView member =
          requireNonNullElseGet(
              place.member(), () -> members.member(place.theAccount().memberId()));
      return member.terminatedAt() != null
          ? Optional.of(Code.MEMBER_TERMINATED)
          : member.suspendedAt() != null ? Optional.of(Code.MEMBER_SUSPENDED) : Optional.empty();
    };
  }

  /** A member that has left can write nothing at all. */
  Bar callerHasLeft() {
    return when(
        Code.MEMBER_TERMINATED,
        place -> place.caller().memberId() != null && members.hasLeft(place.caller().memberId()));
  }

  /** All that stops an account's new order. */
  Bar trading() {
    return CLOSED.or(FROZEN).or(member()).or(SUSPENDED).or(BOOK_CLOSED);
  }
}
