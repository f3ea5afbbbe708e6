package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import java.util.List;
import org.springframework.stereotype.Component;

/** Moves all of a member's open accounts in a market to another member, or none. */
@Component
public class MovingAllAccounts
    implements UseCase.Approved<MovingAllAccounts.Request, MovingAllAccounts.MovedAccounts> {
  private final Markets markets;
  private final Members members;
  private final AccountCache accounts;
  private final MovingAccount movingAccount;

  MovingAllAccounts(
      Markets markets, Members members, AccountCache accounts, MovingAccount movingAccount) {
    this.markets = markets;
    this.members = members;
    this.accounts = accounts;
    this.movingAccount = movingAccount;
  }

  public record Request(String marketId, String memberId, MovingAccount.Move move)
      implements Personal {
    public Request {
      Check.that(!memberId.equals(move.memberId()), "memberId must be another member.");
    }
  }

  public record MovedAccounts(String memberId, int accounts) {}

  @Override
  public MovedAccounts decide(Transaction transaction, Caller caller, Request request) {
    // No account may be opened meanwhile.
    transaction.watchMarket(request.marketId());
    String marketId = markets.current(transaction, request.marketId()).marketId();
    members.in(transaction, request.memberId());
    members.in(transaction, request.move().memberId()).requireTrading();
    List<AccountState> leaving =
        accounts.accounts(
            marketId,
            account -> account.closedAt() == null && account.memberId().equals(request.memberId()));
    transaction.load(
        leaving.stream().map(account -> Streams.account(marketId, account.accountId())).toList());
    leaving.forEach(
        account ->
            movingAccount.decide(
                transaction,
                caller,
                new MovingAccount.Request(marketId, account.accountId(), request.move())));
    return new MovedAccounts(request.move().memberId(), leaving.size());
  }
}
