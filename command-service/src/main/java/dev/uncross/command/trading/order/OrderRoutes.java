package dev.uncross.command.trading.order;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.trading.order.Receipts.AcknowledgedOrder;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.account.CancellationGround;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Orders")
record OrderRoutes(
    Writes writes,
    PlacingOrder placingOrder,
    CancellingOrder cancellingOrder,
    ReplacingOrder replacingOrder,
    OrderRate rate,
    Receipts receipts) {

  /** The grounds on which the venue itself may cancel (rule 3.3(2)). */
  enum VenueGround {
    LAW,
    MARKET_RULES,
    EXCEPTIONAL
  }

  record VenueCancellation(VenueGround ground, @Nullable String note) {
    VenueCancellation {
      if (note != null) {
        Check.text("note", note);
      }
    }
  }

  @Operation(summary = "Place a limit order")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @PostMapping(Routes.ACCOUNT + "/orders")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<AcknowledgedOrder> placeOrder(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody NewOrder body,
      @RequestParam(defaultValue = "false") boolean receipt) {
    return run(1, receipt, placingOrder, new PlacingOrder.Request(marketId, accountId, body), body);
  }

  @Operation(summary = "Cancel an order for its participant")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @DeleteMapping(Routes.ACCOUNT + "/orders/{orderId}")
  Answer<AcknowledgedOrder> cancelOrder(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      @RequestParam(defaultValue = "false") boolean receipt) {
    return run(
        0,
        receipt,
        cancellingOrder,
        new CancellingOrder.Request(
            marketId, accountId, orderId, CancellationGround.PARTICIPANT, null),
        "");
  }

  @Operation(summary = "Cancel an order as the venue, on a stated ground")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/orders/{orderId}/cancellation")
  Answer<AcknowledgedOrder> cancelOrderAsVenue(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      @RequestBody VenueCancellation body,
      @RequestParam(defaultValue = "false") boolean receipt) {
    var ground = CancellationGround.valueOf(body.ground().name());
    return run(
        0,
        receipt,
        cancellingOrder,
        new CancellingOrder.Request(marketId, accountId, orderId, ground, body.note()),
        body);
  }

  @Operation(summary = "Replace an order with a new one; if that is refused, the old one stays")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @PostMapping(Routes.ACCOUNT + "/orders/{orderId}/replacement")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<AcknowledgedOrder> replaceOrder(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      @RequestBody NewOrder body,
      @RequestParam(defaultValue = "false") boolean receipt) {
    return run(
        1,
        receipt,
        replacingOrder,
        new ReplacingOrder.Request(orderId, new PlacingOrder.Request(marketId, accountId, body)),
        body);
  }

  private <Q> Answer<AcknowledgedOrder> run(
      int newOrders, boolean receipt, UseCase<Q, OrderView> useCase, Q request, Object body) {
    BiFunction<String, Long, String> amendment =
        receipt && !writes.isDryRun() ? receipts.signing() : (answer, position) -> answer;
    return writes.run(useCase, request, body, rate.on(newOrders)).amended(amendment);
  }
}
