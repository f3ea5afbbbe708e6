package dev.uncross.command.trading.order;

import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.personal.OrderParties;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Streams;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Many orders in one commit. Each is accepted or refused on its own. It needs approval: orders on
 * two accounts would move money from one to the other.
 */
@Component
public class PlacingOrders
    implements UseCase.Approved<PlacingOrders.Request, PlacingOrders.BatchResults> {
  private static final int MAX_ORDERS = 1_000;

  private final Markets markets;
  private final OrderDesk desk;

  PlacingOrders(Markets markets, OrderDesk desk) {
    this.markets = markets;
    this.desk = desk;
  }

  public record Request(String marketId, OrderBatch batch) implements Personal {
    @Override
    public boolean namesAnybody() {
      return batch.orders().stream().anyMatch(order -> order.hasNonNull("parties"));
    }
  }

  /** The orders are read one by one, so that a malformed one refuses only itself. */
  public record OrderBatch(
      @ArraySchema(schema = @Schema(implementation = BatchOrder.class)) List<JsonNode> orders) {
    public OrderBatch {
      Check.between("The number of orders", orders.size(), 1, MAX_ORDERS);
    }
  }

  public record BatchOrder(
      String accountId,
      @Nullable String orderId,
      Side side,
      long quantity,
      @Nullable BigDecimal limitPrice,
      @Nullable OrderParties parties) {
    public BatchOrder {
      Ids.check("accountId", accountId);
    }
  }

  public record BatchResults(List<BatchResult> results) {}

  @Override
  public BatchResults decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    List<JsonNode> orders = request.batch().orders();
    markets.current(transaction, marketId);
    transaction.load(
        orders.stream()
            .map(order -> order.path("accountId").asString(""))
            .filter(Ids::isValid)
            .map(accountId -> Streams.account(marketId, accountId))
            .toList());
    return new BatchResults(
        orders.stream().map(order -> place(transaction, caller, marketId, order)).toList());
  }

  private BatchResult place(
      Transaction transaction, Caller caller, String marketId, JsonNode json) {
    try {
      BatchOrder item = read(json);
      var order =
          new NewOrder(
              item.orderId(), item.side(), item.quantity(), item.limitPrice(), item.parties());
      return desk.attempt(transaction, caller, marketId, item.accountId(), order);
    } catch (Refusal malformed) {
      return BatchResult.of(malformed);
    }
  }

  private static BatchOrder read(JsonNode json) {
    Check.that(json.isObject(), "An order must be a JSON object.");
    try {
      return Json.API.treeToValue(json, BatchOrder.class);
    } catch (JacksonException e) {
      throw e.getCause() instanceof Refusal refusal
          ? refusal
          : Refusal.invalid(JsonErrors.describe(e));
    }
  }
}
