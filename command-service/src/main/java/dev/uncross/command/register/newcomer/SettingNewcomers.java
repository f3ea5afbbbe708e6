package dev.uncross.command.register.newcomer;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.NewcomerState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Says which member takes a market's newcomers, or that the market takes no more requests. */
@Component
public class SettingNewcomers
    implements UseCase<SettingNewcomers.Request, SettingNewcomers.NewcomerPolicy> {
  private final Markets markets;
  private final Members members;
  private final Newcomers newcomers;

  SettingNewcomers(Markets markets, Members members, Newcomers newcomers) {
    this.markets = markets;
    this.members = members;
    this.newcomers = newcomers;
  }

  public record Request(String marketId, @Nullable String memberId) {}

  public record NewcomersMember(String memberId) {
    public NewcomersMember {
      Ids.check("memberId", memberId);
    }
  }

  /** {@code waiting} is how many requests have yet to be decided. */
  public record NewcomerPolicy(@Nullable String memberId, int waiting) {}

  @Override
  public NewcomerPolicy decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    NewcomerState before = newcomers.in(transaction, request.marketId());
    if (request.memberId() != null) {
      members.in(transaction, request.memberId()).requireNotTerminated();
    } else if (!before.waiting().isEmpty()) {
      Warnings.add(transaction, "The requests that wait can then only be refused, or lapse.");
    }
    if (!Objects.equals(before.memberId(), request.memberId())) {
      transaction.record(
          new NewcomerEvent.NewcomersSet(
              request.marketId(), request.memberId(), transaction.now()));
    }
    return new NewcomerPolicy(request.memberId(), before.waiting().size());
  }
}
