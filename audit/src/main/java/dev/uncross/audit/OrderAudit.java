package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.StandardFeeAt;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** Checks that an order entered, traded in and left the book as the rules allow. */
final class OrderAudit {
  private final MarketAudit market;
  private final Findings findings;
  private final AuditedAccount account;
  private final String of;

  OrderAudit(MarketAudit market, AuditedAccount account) {
    this.market = market;
    this.findings = market.findings;
    this.account = account;
    this.of = " of account " + account.accountId;
  }

  void accept(OrderEvent event) {
    if (event instanceof OrderPlaced placed) {
      place(placed);
      return;
    }
    AuditedAccount.Resting order = requireNonNull(account.order, "the account has no order");
    findings.same(
        "3.1(2)",
        "the order" + of,
        List.of(order.orderId, order.buys ? Side.BUY : Side.SELL, order.limitCents),
        List.of(event.orderId(), event.side(), event.limitPrice().cents()));
    if (event instanceof OrderExecuted executed) {
      execute(order, executed);
      return;
    }
    findings.same("3.3", "the rest of the order" + of, order.remaining, event.remaining());
    if (!(event instanceof OrderCancelled cancelled)) {
      expire(order, event.at());
    } else if (cancelled.ground() == CancellationGround.PARTICIPANT
        || cancelled.ground() == CancellationGround.REPLACED) {
      market.requireTakesCancellation("a cancellation" + of, event.at());
    } else {
      market.requireNoRound("3.3(2)", "a cancellation" + of);
    }
    account.order = null;
  }

  private void place(OrderPlaced placed) {
    MarketRules rules = market.rules;
    long cents = placed.limitPrice().cents();
    market.requireOpenBook("5.2(3)", "an order" + of, placed.at());
    findings.same(
        "3.1(2)",
        "the open order" + of,
        null,
        account.order == null ? null : account.order.orderId);
    findings.same(
        "1.7",
        "whether the member" + of + " is terminated",
        false,
        market.excludedMembers.contains(account.memberId));
    if (cents % rules.tick().cents() != 0 || placed.quantity() < 1) {
      findings.add(
          "3.1(5)",
          "the order" + of,
          "a positive quantity at a multiple of " + rules.tick(),
          placed.quantity() + " at " + placed.limitPrice());
    }
    findings.same(
        "3.2",
        "the last day of the order" + of,
        Sums.day(placed.at()).withDayOfMonth(1).plusMonths(2).minusDays(1),
        placed.validUntil());
    boolean chargedNow = rules.standardFeeAt() == StandardFeeAt.PLACEMENT;
    findings.same(
        "8.1",
        "the standard fee at placement" + of,
        chargedNow ? rules.standardFee() : null,
        placed.standardFee());
    BigDecimal reserved = BigDecimal.ZERO;
    if (placed.side() == Side.BUY) {
      BigDecimal cost = Sums.cost(placed.quantity(), cents, rules);
      BigDecimal needed = cost.add(rules.standardFee().euros());
      reserved = chargedNow ? cost : needed;
      if (account.balance.subtract(account.subscribedCash).compareTo(needed) < 0) {
        findings.add(
            "4.1(6)", "the cash" + of, "at least " + needed.toPlainString(), account.balance);
      }
    } else if (account.certificates - account.tendered < placed.quantity()) {
      findings.add(
          "3.1(7)", "the certificates" + of, "at least " + placed.quantity(), account.certificates);
    }
    findings.same("4.1(6)", "the reservation" + of, reserved, placed.reservedCash().euros());
    Money fee = placed.standardFee();
    market.charge(account, fee == null ? BigDecimal.ZERO : fee.euros());
    account.order = new AuditedAccount.Resting(placed, findings.position());
  }

  private void execute(AuditedAccount.Resting order, OrderExecuted executed) {
    market.running(executed.round()).execute(order, executed);
    BigDecimal amount = executed.amount().euros();
    BigDecimal fees = executed.standardFee().euros().add(executed.executionFee().euros());
    account.balance = order.buys ? account.balance.subtract(amount) : account.balance.add(amount);
    account.certificates += order.buys ? executed.quantity() : -executed.quantity();
    market.charge(account, fees);
    account.invoice(amount.add(fees));
    order.remaining = executed.remaining();
    order.reserved = executed.reservedCash().euros();
    order.standardFeeCharged = true;
    account.order = order.remaining == 0 ? null : order;
  }

  private void expire(AuditedAccount.Resting order, Instant at) {
    RoundAudit round = market.round;
    if (round == null ? !Sums.day(at).isAfter(order.validUntil) : !round.ends(order.validUntil)) {
      findings.add(
          "3.2",
          "the expiry of the order" + of,
          "after " + order.validUntil + " or that day's round",
          at);
    }
  }
}
