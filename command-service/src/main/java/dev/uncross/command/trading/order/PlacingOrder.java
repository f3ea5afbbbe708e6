package dev.uncross.command.trading.order;

import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.OrderView;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/**
 * Places a limit order (articles 3.1 and 4.1). It needs approval: orders on two accounts would move
 * money from one to the other.
 */
@Component
public class PlacingOrder implements UseCase.Approved<PlacingOrder.Request, OrderView> {

  private final OrderDesk desk;

  PlacingOrder(OrderDesk desk) {
    this.desk = desk;
  }

  public record Request(String marketId, String accountId, NewOrder order)
      implements Personal.OfAccount {
    @Override
    public boolean namesAnybody() {
      return order.parties() != null;
    }
  }

  @Override
  public OrderView decide(Transaction transaction, Caller caller, Request request) {
    return desk.place(
        transaction, caller, request.marketId(), request.accountId(), request.order());
  }

  @Override
  public Optional<Consumer<Transaction>> recordOf(Refusal refusal, Request request) {
    return refusal.rule() == null
        ? Optional.empty()
        : Optional.of(
            transaction ->
                desk.recordRefusal(
                    transaction,
                    request.marketId(),
                    request.accountId(),
                    request.order(),
                    refusal));
  }
}
