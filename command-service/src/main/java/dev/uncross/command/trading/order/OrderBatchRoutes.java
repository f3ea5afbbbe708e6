package dev.uncross.command.trading.order;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.Markets;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Streams;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Many orders in one request and one commit. Each is accepted or refused on its own. */
@RestController
@Tag(name = "Orders")
class OrderBatchRoutes {
  private static final int MAX_ORDERS = 1_000;

  private final Writes writes;
  private final Markets markets;
  private final OrderDesk desk;

  OrderBatchRoutes(Writes writes, Markets markets, OrderDesk desk) {
    this.writes = writes;
    this.markets = markets;
    this.desk = desk;
  }

  /** The orders are read one by one, so that a malformed one refuses only itself. */
  record OrderBatch(
      @ArraySchema(schema = @Schema(implementation = BatchOrder.class)) List<JsonNode> orders) {
    OrderBatch {
      Check.between("The number of orders", orders.size(), 1, MAX_ORDERS);
    }
  }

  record BatchOrder(
      String accountId,
      @Nullable String orderId,
      Side side,
      long quantity,
      @Nullable BigDecimal limitPrice) {
    BatchOrder {
      Ids.check("accountId", accountId);
    }
  }

  /** The status is the one that the order would have had as a request of its own. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record BatchResult(
      int status,
      @Nullable String orderId,
      @Nullable LocalDate validUntil,
      @Nullable Code code,
      @Nullable String detail,
      @Nullable String rule) {}

  record BatchResults(List<BatchResult> results) {}

  @Operation(summary = "Place up to 1,000 orders")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.MARKET + "/order-batches")
  Answer<BatchResults> placeOrders(@PathVariable String marketId, @RequestBody OrderBatch body) {
    Caller caller = Caller.current();
    List<String> streams =
        body.orders().stream()
            .map(order -> order.path("accountId").asString(""))
            .filter(Ids::isValid)
            .map(accountId -> Streams.account(marketId, accountId))
            .toList();
    return writes.commit(
        body,
        transaction -> {
          markets.current(transaction, marketId);
          transaction.load(streams);
          return new BatchResults(
              body.orders().stream()
                  .map(order -> place(transaction, caller, marketId, order))
                  .toList());
        });
  }

  private BatchResult place(
      Transaction transaction, Caller caller, String marketId, JsonNode json) {
    try {
      BatchOrder item = read(json);
      var order = new NewOrder(item.orderId(), item.side(), item.quantity(), item.limitPrice());
      try {
        OrderView placed = desk.place(transaction, caller, marketId, item.accountId(), order);
        return new BatchResult(
            HttpStatus.CREATED.value(), placed.orderId(), placed.validUntil(), null, null, null);
      } catch (Refusal refusal) {
        desk.recordRefusal(transaction, marketId, item.accountId(), order, refusal);
        throw refusal;
      }
    } catch (Refusal refusal) {
      return new BatchResult(
          refusal.code().status(), null, null, refusal.code(), refusal.detail(), refusal.rule());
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
