package dev.uncross.query.venue.task;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.trading.depth.Depth;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.query.trading.depth.Prospect;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Validity;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.StandardFeeAt;
import java.math.BigDecimal;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Tells a holder what an order would cost and do. Whether it is allowed is for its dry run to say.
 */
@Component
class Ticket {
  /** Beyond this the dry run refuses, and the figures could overflow. */
  private static final BigDecimal MAX_PRICE = BigDecimal.valueOf(1_000_000);

  private static final long MAX_QUANTITY = 1_000_000_000;

  private final DepthQueries depth;
  private final AccountPast past;

  Ticket(DepthQueries depth, AccountPast past) {
    this.past = past;
    this.depth = depth;
  }

  record Typed(Side side, long quantity, BigDecimal limitPrice) {}

  /**
   * What the account's own order has reserved counts as free, since this one would take its place.
   */
  void context(Review review, Place place) {
    Formats f = place.f();
    AccountState account =
        past.at(place.theMarket().marketId(), place.theAccount().accountId(), Moment.NOW).state();
    OpenOrder own = account.order();
    review.row(
        "@order.freeCash",
        f.euros(
            account
                .cash()
                .minus(account.reservedCash())
                .plus(own == null ? Money.ZERO : own.reservedCash())
                .atLeastZero()));
    review.row(
        "@order.freeCertificates",
        f.count(account.freeCertificates() + (own == null ? 0 : own.reservedCertificates())));
    Price indicative = depth.depth(place.theMarket().marketId()).indicativePrice();
    Price last = place.theMarket().references().previousPrice();
    if (indicative != null) {
      review.row("@market.indicative", f.euros(indicative));
    }
    if (last != null) {
      review.row("@market.lastPrice", f.euros(last));
    }
  }

  void check(Review review, Place place, Typed typed) {
    if (typed.limitPrice().compareTo(MAX_PRICE) <= 0 && typed.quantity() <= MAX_QUANTITY) {
      var order = new BookOrder(typed.side(), Price.of(typed.limitPrice()), typed.quantity());
      Depth book = depth.depth(place.theMarket().marketId());
      cost(review, place, order);
      warnIfFar(review, place, book, order.limitPrice());
      review.note(expectation(place, book, order));
      if (!book.live()) {
        review.note(place.f().say("order.frozen", place.f().time(book.asOf())));
      }
    }
  }

  /** By the rules of the round that the order will be in, but for a fee that is charged now. */
  private static void cost(Review review, Place place, BookOrder order) {
    Formats f = place.f();
    MarketState market = place.theMarket();
    MarketRules then = market.rulesAt(market.expectedRoundAt());
    boolean chargedNow = market.rules().standardFeeAt() == StandardFeeAt.PLACEMENT;
    Money standardFee = (chargedNow ? market.rules() : then).standardFee();
    Money amount = order.limitPrice().times(order.remaining());
    Money fees = standardFee.plus(then.fees().executionFee(amount));
    boolean buys = order.side() == Side.BUY;
    review.row("@word.fees", f.euros(fees));
    review.row("@market.nextRound", f.time(market.expectedRoundAt()));
    review.row("@order.valid", f.day(Validity.lastDay(place.now())));
    review.row(
        f.say("order.total." + order.side()),
        f.euros(buys ? amount.plus(fees) : amount.minus(fees)));
    if (!buys && !fees.isLessThan(amount)) {
      review.warn(f.say("order.feesExceed", f.euros(fees), f.euros(amount)));
    }
    if (chargedNow && standardFee.signum() > 0) {
      review.warn(f.say("order.feeNow", f.euros(standardFee)));
    }
    if (!then.fees().equals(market.rules().fees())) {
      review.note(f.say("order.newFees"));
    }
  }

  private static void warnIfFar(Review review, Place place, Depth book, Price limit) {
    Optional.ofNullable(book.indicativePrice())
        .or(place.theMarket().references()::centre)
        .filter(limit::isFarFrom)
        .ifPresent(
            price ->
                review.warn(
                    place.f().say("order.far", place.f().euros(limit), place.f().euros(price))));
  }

  private static String expectation(Place place, Depth book, BookOrder order) {
    Formats f = place.f();
    MarketState market = place.theMarket();
    OrderView own = place.theAccount().openOrder();
    BookOrder replaced =
        own == null || (!book.live() && own.placedAt().isAfter(book.asOf()))
            ? null
            : new BookOrder(own.terms().side(), own.terms().limitPrice(), own.remaining());
    Prospect prospect =
        Prospect.of(
                book,
                market.rulesAt(market.expectedRoundAt()),
                market.references(),
                order,
                replaced)
            .orElse(null);
    Price indicative = book.indicativePrice();
    if (prospect == null) {
      return f.say("order.cannotTell")
          + (indicative == null
              ? ""
              : " "
                  + f.say(
                      order.side().allows(order.limitPrice(), indicative)
                          ? "order.allows"
                          : "order.disallows",
                      f.euros(indicative)));
    } else if (prospect.price() == null) {
      return f.say("order.expectNone");
    }
    return prospect.quantity() == order.remaining()
        ? f.say("order.expectAll", f.euros(prospect.price()))
        : f.say(
            "order.expectPart",
            f.count(prospect.quantity()),
            f.count(order.remaining()),
            f.euros(prospect.price()));
  }
}
