package dev.uncross.command.account.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCommand.CancelOrder;
import dev.uncross.command.account.state.AccountCommand.ExecuteOrder;
import dev.uncross.command.account.state.AccountCommand.PlaceOrder;
import dev.uncross.command.market.state.Trading;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.snapshot.AccountSnapshot;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.account.OrderTerms;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Validity;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.Allocation;
import dev.uncross.shared.rules.Fees;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.StandardFeeAt;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Decides what happens to an account's order (articles 3, 4, 7 and 8). */
final class OrderRules {
  private OrderRules() {}

  /**
   * The checks come in the order that the API promises: tick, limits, suspension, phase, one order,
   * cover.
   */
  static OrderPlaced place(AccountSnapshot snapshot, PlaceOrder command) {
    AccountState account = snapshot.state();
    MarketRules rules = command.market().rules();
    OrderTerms terms = termsOf(command.order(), rules.tick(), command.now());
    LimitRules.require(command.market(), terms, account.certificates() + account.subscribed());
    Account.requireNotFrozen(account);
    Trading.requireTakesOrders(command.market(), command.now());
    OpenOrder open = account.order();
    if (open != null) {
      throw new Refusal(
          Code.ORDER_ALREADY_OPEN,
          "Order " + open.orderId() + " is still open. Cancel it to place another.",
          rule(terms.side(), "1(2)"));
    }
    if (snapshot.orderIds().contains(command.orderId())) {
      throw new Refusal(
          Code.ALREADY_EXISTS, "This account has had an order " + command.orderId() + " before.");
    }
    requireCover(account, terms, rules.fees());
    boolean chargedNow = rules.standardFeeAt() == StandardFeeAt.PLACEMENT;
    return new OrderPlaced(
        account.marketId(),
        account.accountId(),
        command.orderId(),
        terms.side(),
        terms.quantity(),
        terms.limitPrice(),
        terms.validUntil(),
        terms.side() == Side.BUY
            ? rules.fees().reservation(terms.quantity(), terms.limitPrice(), chargedNow)
            : Money.ZERO,
        chargedNow ? rules.standardFee() : null,
        command.now());
  }

  static OrderCancelled cancel(AccountSnapshot snapshot, CancelOrder command) {
    if (!snapshot.orderIds().contains(command.orderId())) {
      throw Refusal.notFound("Order " + command.orderId());
    }
    Trading.requireTakesCancellation(command.market(), command.ground(), command.now());
    OpenOrder order = snapshot.state().order();
    if (order == null || !order.orderId().equals(command.orderId())) {
      throw new Refusal(
          Code.ORDER_NOT_OPEN,
          "Order " + command.orderId() + " has been filled, cancelled or has expired.");
    }
    return cancelled(snapshot.state(), order, command.ground(), command.noteRef(), command.now());
  }

  static OrderCancelled cancelled(
      AccountState account,
      OpenOrder order,
      CancellationGround ground,
      @Nullable String noteRef,
      Instant now) {
    return new OrderCancelled(
        account.marketId(),
        account.accountId(),
        order.orderId(),
        order.side(),
        order.remaining(),
        order.limitPrice(),
        ground,
        noteRef,
        now);
  }

  /** Refuses nothing: all was reserved, and a fee that cannot be paid is owed. */
  static OrderExecuted execute(AccountState account, ExecuteOrder command) {
    OpenOrder order = account.order();
    Allocation allocation = command.allocation();
    if (order == null
        || !order.orderId().equals(allocation.orderId())
        || order.remaining() < allocation.quantity()) {
      throw new IllegalStateException(allocation + " does not fit " + order);
    }
    long remaining = order.remaining() - allocation.quantity();
    Money amount = command.price().times(allocation.quantity());
    Fees fees = command.fees();
    return new OrderExecuted(
        account.marketId(),
        account.accountId(),
        order.orderId(),
        order.side(),
        remaining,
        order.limitPrice(),
        command.round(),
        allocation.quantity(),
        command.price(),
        amount,
        fees.standardFeeDue(order.standardFeeCharged()),
        fees.executionFee(amount),
        order.side() == Side.BUY
            ? fees.reservation(remaining, order.limitPrice(), true)
            : Money.ZERO,
        allocation.invoiceNumber(),
        command.now());
  }

  private static OrderTerms termsOf(NewOrder order, Price tick, Instant now) {
    BigDecimal limit = requireNonNull(order.limitPrice());
    if (limit.stripTrailingZeros().scale() > 2 || Price.of(limit).cents() % tick.cents() != 0) {
      throw new Refusal(
              Code.INVALID_TICK,
              "The limit %s is not a multiple of the tick, %s."
                  .formatted(limit.toPlainString(), tick),
              rule(order.side(), "1(5)"))
          .at("limitPrice")
          .saying(f -> f.say("order.tick", f.euros(tick)));
    }
    return new OrderTerms(order.side(), order.quantity(), Price.of(limit), Validity.lastDay(now));
  }

  private static void requireCover(AccountState account, OrderTerms order, Fees fees) {
    if (order.side() == Side.SELL) {
      Account.requireFreeCertificates(account, order.quantity(), "3.1(7)");
      return;
    }
    Money needed = fees.reservation(order.quantity(), order.limitPrice(), false);
    if (account.freeCash().isLessThan(needed)) {
      Money amount = order.limitPrice().times(order.quantity());
      throw new Refusal(
              Code.INSUFFICIENT_FUNDS,
              "The order needs %s (%s and %s in fees), but %s is free."
                  .formatted(needed, amount, needed.minus(amount), account.freeCash()),
              "4.1(6)")
          .at("quantity")
          .saying(
              f ->
                  f.say(
                      "order.noCash",
                      f.euros(needed),
                      f.euros(account.freeCash()),
                      f.euros(needed.minus(account.freeCash()))));
    }
  }

  /** Articles 3 and 4 say the same for sellers and for buyers. */
  private static String rule(Side side, String paragraph) {
    return (side == Side.SELL ? "3." : "4.") + paragraph;
  }
}
