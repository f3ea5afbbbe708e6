package dev.uncross.command.market.rulechange;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.control.TerminatingMember;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import java.time.Instant;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Terminates a member who objects to a coming rule change (rule 1.7). */
@Component
public class Objecting implements UseCase<Objecting.Request, TerminatingMember.Termination> {

  private final Members members;
  private final MarketCache cache;
  private final Notices notices;
  private final DueWork dueWork;
  private final TerminatingMember terminating;

  Objecting(
      Members members,
      MarketCache cache,
      Notices notices,
      DueWork dueWork,
      TerminatingMember terminating) {
    this.terminating = terminating;
    this.members = members;
    this.cache = cache;
    this.notices = notices;
    this.dueWork = dueWork;
  }

  public record Request(String memberId, Objection objection) {}

  public record Objection(String ruleChangeId) {
    public Objection {
      Ids.check("ruleChangeId", ruleChangeId);
    }
  }

  @Override
  public TerminatingMember.Termination decide(
      Transaction transaction, Caller caller, Request request) {
    String memberId = request.memberId();
    String ruleChangeId = request.objection().ruleChangeId();
    Instant now = transaction.now();
    members.in(transaction, memberId).requireNotTerminated();
    RuleChangeAnnounced change =
        notices
            .find(ruleChangeId)
            .orElseThrow(() -> Refusal.notFound("Rule change " + ruleChangeId));
    if (!now.isBefore(change.effectiveAt())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "It is too late: the change took effect at "
              + Amsterdam.format(change.effectiveAt())
              + ".",
          "1.7");
    } else if (cache
        .in(transaction, change.marketId())
        .pending()
        .ruleChange(ruleChangeId)
        .isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The change has been withdrawn, so there is nothing to object to.",
          "1.7");
    }
    return terminating.terminate(transaction, new MemberTerminated(memberId, ruleChangeId, now));
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(dueWork::catchUpAll);
  }
}
