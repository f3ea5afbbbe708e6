package dev.uncross.query.venue.task;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.query.trading.depth.Prospect;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Validity;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Tells a holder what an order would cost and do. The command service decides; this only saves a
 * surprise.
 */
@Component
class Ticket {

  private final DepthQueries depth;

  Ticket(DepthQueries depth) {
    this.depth = depth;
  }

  record Typed(Side side, long quantity, BigDecimal limitPrice) {}

  void prices(Review review, Place place) {
    Price indicative = depth.depth(place.theMarket().marketId()).indicativePrice();
    Price last = place.theMarket().references().previousPrice();
    if (indicative != null) {
      review.row("@market.indicative", place.f().euros(indicative));
    }
    if (last != null) {
      review.row("@market.lastPrice", place.f().euros(last));
    }
  }

  /** All of the account counts as free, since it has no order, or this one takes its place. */
  void check(Review review, Place place, Typed typed) {
    Formats f = place.f();
    MarketRules rules = place.theMarket().rules();
    Balances held = place.theAccount().position();
    BigDecimal euros = typed.limitPrice();
    if (euros.remainder(rules.tick().euros()).signum() != 0 || euros.precision() > 12) {
      review.mistakes.put("limitPrice", f.say("order.tick", f.euros(rules.tick())));
      return;
    }
    var order = new BookOrder(typed.side(), Price.of(euros), typed.quantity());
    Money amount = order.limitPrice().times(order.remaining());
    Money fees = rules.standardFee().plus(rules.fees().executionFee(amount));
    boolean buys = order.side() == Side.BUY;
    if (buys && held.cash().isLessThan(amount.plus(fees))) {
      review.mistakes.put(
          "quantity", f.say("order.noCash", f.euros(amount.plus(fees)), f.euros(held.cash())));
    } else if (!buys && held.certificates() < order.remaining()) {
      review.mistakes.put("quantity", f.say("order.noCertificates", f.count(held.certificates())));
    } else {
      review.row("@word.fees", f.euros(fees));
      review.row("@order.valid", f.day(Validity.lastDay(place.now())));
      review.row(
          f.say("order.total." + order.side()),
          f.euros(buys ? amount.plus(fees) : amount.minus(fees)));
      warnIfFar(review, place, order.limitPrice());
      review.notes.add(new Review.Note(expectation(place, order), false));
    }
  }

  private void warnIfFar(Review review, Place place, Price limit) {
    Optional.ofNullable(depth.depth(place.theMarket().marketId()).indicativePrice())
        .or(place.theMarket().references()::centre)
        .filter(limit::isFarFrom)
        .ifPresent(
            price ->
                review.notes.add(
                    new Review.Note(
                        place.f().say("order.far", place.f().euros(limit), place.f().euros(price)),
                        true)));
  }

  private String expectation(Place place, BookOrder order) {
    Formats f = place.f();
    OrderView replaced = place.theAccount().openOrder();
    Prospect prospect =
        depth.prospect(
            place.theMarket().marketId(),
            order,
            replaced == null
                ? null
                : new BookOrder(
                    replaced.terms().side(), replaced.terms().limitPrice(), replaced.remaining()));
    if (prospect.quantity() == 0) {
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
