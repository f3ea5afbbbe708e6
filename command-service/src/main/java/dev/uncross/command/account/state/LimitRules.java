package dev.uncross.command.account.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.OrderTerms;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.OrderLimits;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Holds a new order against its market's {@link OrderLimits} (rule 3.1(6)). */
final class LimitRules {
  private static final String RULE = "3.1(6)";

  private LimitRules() {}

  static void require(MarketState market, OrderTerms order, long holding) {
    OrderLimits limits = market.orderLimits();
    Price limit = order.limitPrice();
    if (limits.collar() != null) {
      market
          .references()
          .centre()
          .ifPresent(centre -> requireInCollar(limit, requireNonNull(limits.collar()), centre));
    }
    if (limits.maxQuantity() != null && order.quantity() > limits.maxQuantity()) {
      throw new Refusal(
              Code.ORDER_TOO_LARGE,
              "An order may be for at most %s certificates, not %s."
                  .formatted(limits.maxQuantity(), order.quantity()),
              RULE)
          .at("quantity")
          .saying(f -> f.say("order.tooMany", f.count(requireNonNull(limits.maxQuantity()))));
    }
    if (limits.maxValue() != null && limits.maxValue().isLessThan(limit.times(order.quantity()))) {
      throw new Refusal(
              Code.ORDER_TOO_LARGE,
              "An order may be worth at most %s, not %s."
                  .formatted(limits.maxValue(), limit.times(order.quantity())),
              RULE)
          .at("quantity")
          .saying(f -> f.say("order.tooLarge", f.euros(limits.maxValue())));
    }
    if (order.side() == Side.BUY) {
      requireWithinHolding(market, holding, order.quantity());
    }
  }

  /** {@code holding} includes what the account has bid and applied for already. */
  static void requireWithinHolding(MarketState market, long holding, long more) {
    Long most = market.orderLimits().maxHolding();
    if (most != null && holding + more > most) {
      throw new Refusal(
              Code.HOLDING_CAP,
              "A bid or an application may bring a holding to at most %s certificates. The account has or has asked for %s, and asks for %s."
                  .formatted(most, holding, more),
              RULE)
          .at("quantity")
          .saying(
              f -> f.say("order.holdingCap", f.count(most), f.count(Math.max(0, most - holding))));
    }
  }

  private static void requireInCollar(Price limit, BigDecimal collar, Price centre) {
    BigDecimal room = centre.euros().multiply(collar).setScale(2, RoundingMode.DOWN);
    if (limit.euros().subtract(centre.euros()).abs().compareTo(room) > 0) {
      throw new Refusal(
              Code.OUTSIDE_COLLAR,
              "The limit %s is too far from %s. It must be from %s to %s."
                  .formatted(
                      limit, centre, centre.euros().subtract(room), centre.euros().add(room)),
              RULE)
          .at("limitPrice")
          .saying(
              f ->
                  f.say(
                      "order.collar",
                      f.euros(centre.euros().subtract(room)),
                      f.euros(centre.euros().add(room))));
    }
  }
}
