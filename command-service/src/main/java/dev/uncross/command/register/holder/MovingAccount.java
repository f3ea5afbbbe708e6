package dev.uncross.command.register.holder;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.MoveAccount;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.member.MemberState;
import dev.uncross.command.market.member.Members;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.market.MarketState;
import org.springframework.stereotype.Component;

/**
 * Moves an account to another member, for nothing and with its order and its history (rule 1.7).
 */
@Component
public class MovingAccount implements UseCase.Approved<MovingAccount.Request, AccountStanding> {
  private final Accounts accounts;
  private final Members members;
  private final AccountCache accountCache;

  MovingAccount(Accounts accounts, Members members, AccountCache accountCache) {
    this.accountCache = accountCache;
    this.accounts = accounts;
    this.members = members;
  }

  public record Request(String marketId, String accountId, Move move)
      implements Personal.OfAccount {}

  /** The member to move to. */
  public record Move(String memberId, String reason) {
    public Move {
      Ids.check("memberId", memberId);
      Check.text("reason", reason);
    }
  }

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    Accounts.Located located =
        accounts.locate(transaction, request.marketId(), request.accountId());
    MarketState market = located.market();
    MemberState former = members.in(transaction, located.account().memberId());
    if ((former.suspended() || former.terminated())
        && accountCache.isLinked(transaction, request.stream())) {
      Warnings.add(
          transaction,
          "Account %s stays linked to a person whom member %s may have invited. Unless you know that this is its holder, end that access and invite the holder yourself."
              .formatted(request.accountId(), former.memberId()));
    }
    members.in(transaction, request.move().memberId()).requireTrading();
    String reasonRef =
        Vault.of(transaction).keep(request.stream(), Vault.Kind.NOTE, request.move().reason());
    return AccountStanding.of(
        accounts.send(
            transaction,
            new MoveAccount(
                market,
                request.accountId(),
                request.move().memberId(),
                reasonRef,
                transaction.now())));
  }
}
