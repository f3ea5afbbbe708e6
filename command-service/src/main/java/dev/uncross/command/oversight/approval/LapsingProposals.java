package dev.uncross.command.oversight.approval;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.springframework.stereotype.Component;

/** Notes in the journal each proposal that nobody decided in time. */
@Component
public class LapsingProposals {
  private final Journal journal;
  private final RecentProposals proposals;
  private final Clock clock;

  LapsingProposals(Journal journal, RecentProposals proposals, Clock clock, Workers workers) {
    this.journal = journal;
    this.proposals = proposals;
    this.clock = clock;
    workers.warmUp(
        "proposals",
        Duration.ofSeconds(30),
        () -> {
          catchUp();
          return false;
        });
  }

  public void catchUp() {
    Instant now = clock.instant();
    for (WriteProposed proposed :
        proposals
            .at(now)
            .filter(each -> each.lacksItsEnd() && !each.waitsAt(now))
            .map(RecentProposals.Proposal::proposed)
            .toList()) {
      journal.run(
          transaction -> {
            if (transaction.events(proposed.stream()).size() == 1
                && !transaction.now().isBefore(proposed.lapsesAt())) {
              transaction.record(
                  new ApprovalEvent.ProposalLapsed(proposed.approvalId(), transaction.now()));
            }
          });
    }
  }
}
