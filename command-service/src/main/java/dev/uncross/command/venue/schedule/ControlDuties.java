package dev.uncross.command.venue.schedule;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.Sweep;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.Duty;
import dev.uncross.command.market.state.MarketCommand.ApplyRuleChange;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.market.MarketEvent.CancellationCompleted;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.MemberOrdersCancelled;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketState;
import java.util.function.Consumer;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Applies announced rules, and takes out of the market what a suspension or termination ends. */
@Component
@Order(Duty.CONTROLS)
record ControlDuties(Sweep sweep) implements Duty {
  @Override
  public void list(MarketState market, Consumer<Due> agenda) {
    String id = market.marketId();
    for (RuleChangeAnnounced change : market.pending().ruleChanges()) {
      agenda.accept(
          new Due(
              change.effectiveAt(),
              change,
              () -> Job.sending(now -> new ApplyRuleChange(id, change, now))));
    }
    for (MemberExcluded excluded : market.pending().exclusions()) {
      agenda.accept(new Due(excluded.at(), excluded, () -> excluding(id, excluded.memberId())));
    }
    market.pending().cancellations().stream()
        .limit(1)
        .forEach(
            ordered ->
                agenda.accept(new Due(ordered.at(), ordered, () -> cancelling(id, ordered))));
  }

  private Job excluding(String marketId, String memberId) {
    return sweep
        .cancellingOrders(
            marketId,
            account -> account.memberId().equals(memberId),
            CancellationGround.MEMBER_TERMINATED)
        .then(sweep.endingApplications(marketId, memberId, ApplicationEnd.MEMBER_TERMINATED))
        .then(Job.sending(now -> new Note(new MemberOrdersCancelled(marketId, memberId, now))));
  }

  private Job cancelling(String marketId, CancellationOrdered ordered) {
    Job job =
        sweep.cancellingOrders(
            marketId,
            account ->
                account.memberId().equals(ordered.memberId())
                    || account.accountId().equals(ordered.accountId()),
            ordered.ground());
    if (ordered.ground() == CancellationGround.MEMBER_SUSPENDED) {
      job =
          job.then(
              sweep.endingApplications(
                  marketId, requireNonNull(ordered.memberId()), ApplicationEnd.MEMBER_SUSPENDED));
    }
    return job.then(Job.sending(now -> new Note(new CancellationCompleted(marketId, now))));
  }
}
