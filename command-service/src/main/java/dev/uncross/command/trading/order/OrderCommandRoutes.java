package dev.uncross.command.trading.order;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.account.CancellationGround;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Orders")
class OrderCommandRoutes {
  private final Writes writes;
  private final OrderDesk desk;
  private final Journal journal;

  OrderCommandRoutes(Writes writes, OrderDesk desk, Journal journal) {
    this.journal = journal;
    this.writes = writes;
    this.desk = desk;
  }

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
  Answer<OrderView> placeOrder(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewOrder body) {
    Caller caller = Caller.current();
    try {
      return writes.commit(
          body, transaction -> desk.place(transaction, caller, marketId, accountId, body));
    } catch (Refusal refusal) {
      if (refusal.rule() != null) {
        journal.run(
            caller.actor(),
            transaction -> desk.recordRefusal(transaction, marketId, accountId, body, refusal));
      }
      throw refusal;
    }
  }

  @Operation(summary = "Cancel an order for its participant")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @DeleteMapping(Routes.ACCOUNT + "/orders/{orderId}")
  Answer<OrderView> cancelOrder(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable String orderId) {
    return writes.commit(
        "",
        transaction ->
            desk.cancel(
                transaction, marketId, accountId, orderId, CancellationGround.PARTICIPANT, null));
  }

  @Operation(summary = "Cancel an order as the venue, on a stated ground")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/orders/{orderId}/cancellation")
  Answer<OrderView> cancelOrderAsVenue(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String orderId,
      @RequestBody VenueCancellation body) {
    var ground = CancellationGround.valueOf(body.ground().name());
    return writes.commit(
        body,
        transaction -> desk.cancel(transaction, marketId, accountId, orderId, ground, body.note()));
  }
}
