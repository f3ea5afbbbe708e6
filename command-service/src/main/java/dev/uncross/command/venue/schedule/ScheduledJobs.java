package dev.uncross.command.venue.schedule;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.Sweep;
import dev.uncross.command.custody.dividend.Dividends;
import dev.uncross.command.custody.offering.OfferingJobs;
import dev.uncross.command.custody.revocation.Revocations;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.MarketCommand.ApplyRuleChange;
import dev.uncross.command.market.state.MarketCommand.CompleteIdleCashReview;
import dev.uncross.command.market.state.MarketCommand.EndMonth;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.MarketCommand.OpenBook;
import dev.uncross.command.market.state.MarketCommand.StartScheduledRound;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketEvent.CancellationCompleted;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendUndone;
import dev.uncross.shared.market.MarketEvent.MemberOrdersCancelled;
import dev.uncross.shared.market.MarketEvent.RevocationCompleted;
import dev.uncross.shared.market.MarketState;
import java.time.LocalDate;

/**
 * What a market does when each kind of work falls due. A job's last step takes it off the agenda.
 */
record ScheduledJobs(
    MarketState market,
    Sweep sweep,
    Dividends dividends,
    Revocations revocations,
    OfferingJobs offerings)
    implements Due.Jobs {
  @Override
  public Job of(Due.Round due) {
    return Job.sending(now -> new StartScheduledRound(id(), now));
  }

  @Override
  public Job of(Due.Opening due) {
    return Job.sending(now -> new OpenBook(id(), null, now));
  }

  @Override
  public Job of(Due.RuleChange due) {
    return Job.sending(now -> new ApplyRuleChange(id(), due.change(), now));
  }

  @Override
  public Job of(Due.Expiry due) {
    return sweep
        .expiringOrders(id(), Amsterdam.dateOf(due.at()).minusDays(1))
        .then(Job.sending(now -> new EndMonth(id(), now)));
  }

  @Override
  public Job of(Due.Exclusion due) {
    return sweep
        .cancellingOrders(
            id(),
            account -> account.memberId().equals(due.memberId()),
            CancellationGround.MEMBER_TERMINATED)
        .then(sweep.endingApplications(id(), due.memberId(), ApplicationEnd.MEMBER_TERMINATED))
        .then(Job.sending(now -> new Note(new MemberOrdersCancelled(id(), due.memberId(), now))));
  }

  @Override
  public Job of(Due.Cancellation due) {
    CancellationOrdered ordered = due.ordered();
    Job job =
        sweep.cancellingOrders(
            id(),
            account ->
                account.memberId().equals(ordered.memberId())
                    || account.accountId().equals(ordered.accountId()),
            ordered.ground());
    if (ordered.ground() == CancellationGround.MEMBER_SUSPENDED) {
      job =
          job.then(
              sweep.endingApplications(
                  id(), requireNonNull(ordered.memberId()), ApplicationEnd.MEMBER_SUSPENDED));
    }
    return job.then(Job.sending(now -> new Note(new CancellationCompleted(id(), now))));
  }

  @Override
  public Job of(Due.IdleCash due) {
    int days = requireNonNull(market.rules().idleCashWorkingDays());
    LocalDate since = market.rules().workingDays().before(Amsterdam.dateOf(due.at()), days);
    return sweep
        .returningIdleCash(id(), Amsterdam.startOf(since))
        .then(Job.sending(now -> new CompleteIdleCashReview(id(), now)));
  }

  @Override
  public Job of(Due.DividendRecord due) {
    return dividends.recording(id(), due.dividend());
  }

  @Override
  public Job of(Due.DividendPayment due) {
    return dividends
        .paying(due.dividend())
        .then(
            Job.sending(
                now -> new Note(new DividendCompleted(id(), due.dividend().dividend(), now))));
  }

  @Override
  public Job of(Due.DividendTakeBack due) {
    return dividends
        .takingBack(due.dividend())
        .then(
            Job.sending(now -> new Note(new DividendUndone(id(), due.dividend().dividend(), now))));
  }

  @Override
  public Job of(Due.Revocation due) {
    return revocations
        .undoing(due.round())
        .then(
            Job.sending(now -> new Note(new RevocationCompleted(id(), due.round().round(), now))));
  }

  @Override
  public Job of(Due.OfferingStep due) {
    return offerings.next(id(), due.offering());
  }

  private String id() {
    return market.marketId();
  }
}
