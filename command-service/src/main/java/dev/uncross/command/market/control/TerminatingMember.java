package dev.uncross.command.market.control;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.MemberCommand.TerminateMember;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import java.time.Instant;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Ends a membership for good, in every market (rule 1.7). */
@Component
public class TerminatingMember
    implements UseCase<TerminatingMember.Request, TerminatingMember.Termination> {
  private final Members members;
  private final MarketCache markets;
  private final DueWork dueWork;

  TerminatingMember(Members members, MarketCache markets, DueWork dueWork) {
    this.members = members;
    this.markets = markets;
    this.dueWork = dueWork;
  }

  public record Request(String memberId, String reason) implements Personal {}

  public record Termination(String memberId, String status, Instant terminatedAt) {}

  @Override
  public Termination decide(Transaction transaction, Caller caller, Request request) {
    String reasonRef =
        Vault.of(transaction).note(request.owner(transaction.now()), request.reason());
    return terminate(
        transaction, new MemberTerminated(request.memberId(), null, reasonRef, transaction.now()));
  }

  /** Each market then cancels the orders of its participants, as work that is due. */
  public Termination terminate(Transaction transaction, MemberTerminated termination) {
    // No market may be added meanwhile.
    transaction.requireExclusive();
    String memberId = members.in(transaction, termination.memberId()).memberId();
    transaction.send(new TerminateMember(termination));
    markets
        .all()
        .forEach(
            market ->
                transaction.send(
                    new Note(new MemberExcluded(market.marketId(), memberId, termination.at()))));
    return new Termination(memberId, "TERMINATED", termination.at());
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(dueWork::catchUpAll);
  }
}
