package dev.uncross.command.market.control;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.MemberCommand.SuspendMember;
import dev.uncross.command.market.member.MemberState;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import java.time.Instant;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Cancels the orders of a member's participants in every market, and lets them place no more. */
@Component
public class SuspendingMember implements UseCase<SuspendingMember.Request, MemberState> {
  private final Members members;
  private final MarketCache markets;
  private final DueWork dueWork;

  SuspendingMember(Members members, MarketCache markets, DueWork dueWork) {
    this.members = members;
    this.markets = markets;
    this.dueWork = dueWork;
  }

  public record Request(String memberId, String reason) implements Personal {}

  @Override
  public MemberState decide(Transaction transaction, Caller caller, Request request) {
    // No market may be added meanwhile.
    transaction.requireExclusive();
    String memberId = members.in(transaction, request.memberId()).memberId();
    Instant now = transaction.now();
    transaction.send(
        new SuspendMember(
            memberId,
            Vault.of(transaction).keep(request.owner(now), Vault.Kind.NOTE, request.reason()),
            now));
    markets
        .all()
        .forEach(
            market ->
                transaction.send(
                    new Note(
                        new CancellationOrdered(
                            market.marketId(),
                            memberId,
                            null,
                            CancellationGround.MEMBER_SUSPENDED,
                            now))));
    return members.in(transaction, memberId);
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(dueWork::catchUpAll);
  }
}
