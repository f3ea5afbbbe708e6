package dev.uncross.command.trading.order;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCommand.CancelOrder;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.OrderStatus;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Cancels an order for its participant, or as the venue on a stated ground (rule 3.3). */
@Component
public class CancellingOrder implements UseCase<CancellingOrder.Request, OrderView> {

  private final Accounts accounts;

  CancellingOrder(Accounts accounts) {
    this.accounts = accounts;
  }

  public record Request(
      String marketId,
      String accountId,
      String orderId,
      CancellationGround ground,
      @Nullable String note)
      implements Personal.OfAccount {
    @Override
    public boolean namesAnybody() {
      return note != null;
    }
  }

  @Override
  public OrderView decide(Transaction transaction, Caller caller, Request request) {

    Accounts.Located located =
        accounts.locate(transaction, request.marketId(), request.accountId());
    String noteRef = Vault.of(transaction).note(request.stream(), request.note());
    transaction.send(
        new CancelOrder(
            located.market(),
            request.accountId(),
            request.orderId(),
            request.ground(),
            noteRef,
            transaction.now()));
    return OrderView.of(requireNonNull(located.account().order()), OrderStatus.CANCELLED);
  }
}
