package dev.uncross.command.trading.order;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.account.CancellationGround;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Cancels an order and places another, or does neither (rule 3.1(2)). */
@Component
public class ReplacingOrder implements UseCase<ReplacingOrder.Request, OrderView> {
  private final CancellingOrder cancellingOrder;
  private final PlacingOrder placingOrder;

  ReplacingOrder(CancellingOrder cancellingOrder, PlacingOrder placingOrder) {
    this.cancellingOrder = cancellingOrder;
    this.placingOrder = placingOrder;
  }

  public record Request(String orderId, PlacingOrder.Request replacement) implements Personal {
    @Override
    public boolean namesAnybody() {
      return replacement.namesAnybody();
    }

    @Override
    public String owner(Instant now) {
      return replacement.owner(now);
    }
  }

  @Override
  public OrderView decide(Transaction transaction, Caller caller, Request request) {
    PlacingOrder.Request next = request.replacement();
    cancellingOrder.decide(
        transaction,
        caller,
        new CancellingOrder.Request(
            next.marketId(),
            next.accountId(),
            request.orderId(),
            CancellationGround.REPLACED,
            null));
    return placingOrder.decide(transaction, caller, next);
  }

  @Override
  public boolean needsApproval(Request request) {
    return placingOrder.needsApproval(request.replacement());
  }

  @Override
  public Optional<Consumer<Transaction>> recordOf(Refusal refusal, Request request) {
    return placingOrder.recordOf(refusal, request.replacement());
  }
}
