package dev.uncross.command.trading.order;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.PlaceOrder;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.market.member.Members;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.OrderParties;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Streams;
import org.springframework.stereotype.Component;

/** Takes orders in, one or many to a transaction. */
@Component
class OrderDesk {
  private final Accounts accounts;
  private final AccountCache accountCache;
  private final Members members;

  OrderDesk(Accounts accounts, AccountCache accountCache, Members members) {
    this.members = members;
    this.accounts = accounts;
    this.accountCache = accountCache;
  }

  OrderView place(
      Transaction transaction, Caller caller, String marketId, String accountId, NewOrder order) {
    Accounts.Located located = accounts.locate(transaction, marketId, accountId);
    caller.checkMember(located.account().memberId());
    if (order.limitPrice() == null) {
      throw new Refusal(
          Code.LIMIT_ORDERS_ONLY,
          "An order needs a limitPrice: there are no market orders.",
          order.side() == Side.SELL ? "3.1(3)" : "4.1(3)");
    }
    members.in(transaction, located.account().memberId()).requireTrading();
    Check.that(
        order.parties() == null || caller.role() != Role.PARTICIPANT,
        "parties are for the member to give.");
    String orderId = Ids.orNew(order.orderId());
    transaction.send(
        new PlaceOrder(located.market(), accountId, orderId, order, transaction.now()));
    keepParties(
        transaction,
        OrderParties.refOfOrder(marketId, accountId, orderId),
        Streams.account(marketId, accountId),
        order);
    return OrderView.of(
        requireNonNull(accountCache.in(transaction, marketId, accountId).order()),
        OrderStatus.OPEN);
  }

  /** Places one of many orders. A refusal is its result, and affects no other. */
  BatchResult attempt(
      Transaction transaction, Caller caller, String marketId, String accountId, NewOrder order) {
    try {
      return BatchResult.of(place(transaction, caller, marketId, accountId, order));
    } catch (Refusal refusal) {
      recordRefusal(transaction, marketId, accountId, order, refusal);
      return BatchResult.of(refusal);
    }
  }

  /** Keeps a refusal for the regulator, if it was under a rule. */
  void recordRefusal(
      Transaction transaction, String marketId, String accountId, NewOrder order, Refusal refusal) {
    String rule = refusal.rule();
    if (rule != null) {
      String refusalId = Ids.compact();
      keepParties(
          transaction,
          OrderParties.refOfRefusal(refusalId),
          Streams.account(marketId, accountId),
          order);
      transaction.record(
          new OrderRefused(
              marketId,
              accountId,
              refusalId,
              order.orderId(),
              order.side(),
              order.quantity(),
              order.limitPrice(),
              refusal.code().name(),
              rule,
              transaction.now()));
    }
  }

  private static void keepParties(
      Transaction transaction, String ref, String owner, NewOrder order) {
    if (order.parties() != null) {
      Vault.of(transaction)
          .keepPointer(ref, owner, Json.STORED.writeValueAsString(order.parties()));
    }
  }
}
