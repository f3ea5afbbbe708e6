package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.CancelAnyOrder;
import dev.uncross.command.account.state.AccountCommand.FreezeAccount;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.Phase;
import java.time.Instant;
import org.springframework.stereotype.Component;

/**
 * Freezes an account, as after a death or a seizure. It loses its order: at once, or after a
 * running round.
 */
@Component
public class FreezingAccount implements UseCase<FreezingAccount.Request, AccountStanding> {
  private final Markets markets;
  private final AccountCache accounts;

  FreezingAccount(Markets markets, AccountCache accounts) {
    this.markets = markets;
    this.accounts = accounts;
  }

  public record Request(String marketId, String accountId, String reason)
      implements Personal.OfAccount {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    String accountId = request.accountId();
    Instant now = transaction.now();
    boolean inRound = markets.atOnce(transaction, marketId).phase() == Phase.IN_ROUND;
    boolean hasOrder = accounts.in(transaction, marketId, accountId).order() != null;
    transaction.send(
        new FreezeAccount(
            marketId,
            accountId,
            Vault.of(transaction).keep(request.stream(), Vault.Kind.NOTE, request.reason()),
            now));
    if (hasOrder) {
      transaction.send(
          inRound
              ? new Note(
                  new CancellationOrdered(
                      marketId, null, accountId, CancellationGround.ACCOUNT_FROZEN, now))
              : new CancelAnyOrder(marketId, accountId, CancellationGround.ACCOUNT_FROZEN, now));
    }
    return AccountStanding.of(accounts.in(transaction, marketId, accountId));
  }
}
