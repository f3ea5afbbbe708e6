package dev.uncross.query.oversight.approval;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.ProposalRejected;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.venue.ReadModel;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

@Component
class ApprovalsProjection extends Projection {
  private final JdbcOperations jdbc;

  ApprovalsProjection(JdbcOperations jdbc) {
    super(ReadModel.approvals, List.of("approval"), List.of(ApprovalEvent.class));
    this.jdbc = jdbc;
  }

  private record Proposal(
      String approvalId,
      long position,
      String proposedBy,
      String route,
      String requestRef,
      String dryRunRef,
      Instant proposedAt,
      Instant lapsesAt) {}

  private record Decision(
      String approvalId,
      String decision,
      String decidedBy,
      Instant decidedAt,
      @Nullable String reasonRef) {}

  @Override
  public void apply(List<Recorded> batch) {
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof WriteProposed proposed) {
        var row =
            new Proposal(
                proposed.approvalId(),
                recorded.position(),
                proposed.proposedBy(),
                proposed.route(),
                proposed.requestRef(),
                proposed.dryRunRef(),
                proposed.at(),
                proposed.lapsesAt());
        Columns.of(Proposal.class).insert(jdbc, "approval", List.of(row));
      } else if (recorded.event() instanceof ProposalApproved approved) {
        decide(approved, "APPROVED", approved.approvedBy(), null);
      } else if (recorded.event() instanceof ProposalRejected rejected) {
        decide(rejected, "REJECTED", rejected.rejectedBy(), rejected.reasonRef());
      }
    }
  }

  private void decide(ApprovalEvent event, String decision, String by, @Nullable String reasonRef) {
    var row = new Decision(event.approvalId(), decision, by, event.at(), reasonRef);
    Columns.of(Decision.class).update(jdbc, "approval", List.of(row), "approval_id");
  }
}
