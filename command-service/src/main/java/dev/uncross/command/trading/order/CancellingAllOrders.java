package dev.uncross.command.trading.order;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.command.market.state.Trading;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketState;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Cancels the orders of all of a member's participants in a market. The operator does so on an
 * exceptional ground (rule 3.3(2)).
 */
@Component
public class CancellingAllOrders
    implements UseCase<CancellingAllOrders.Request, CancellingAllOrders.CancelledOrders> {
  private final Markets markets;
  private final Members members;
  private final AccountCache accounts;
  private final DueWork dueWork;

  CancellingAllOrders(Markets markets, Members members, AccountCache accounts, DueWork dueWork) {
    this.markets = markets;
    this.members = members;
    this.accounts = accounts;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, String memberId) {}

  public record CancelledOrders(long cancelled) {}

  @Override
  public CancelledOrders decide(Transaction transaction, Caller caller, Request request) {
    // So that the count is of the very orders that go.
    transaction.watchMarket(request.marketId());
    MarketState market = markets.current(transaction, request.marketId());
    String memberId = members.in(transaction, request.memberId()).memberId();
    CancellationGround ground =
        caller.role() == Role.MEMBER
            ? CancellationGround.MEMBER_REQUEST
            : CancellationGround.EXCEPTIONAL;
    Trading.requireTakesCancellation(market, ground, transaction.now());
    long orders =
        accounts
            .all(market.marketId())
            .filter(account -> account.order() != null && account.memberId().equals(memberId))
            .count();
    if (orders > 0) {
      transaction.send(
          new Note(
              new CancellationOrdered(
                  market.marketId(), memberId, null, ground, transaction.now())));
    }
    return new CancelledOrders(orders);
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }
}
