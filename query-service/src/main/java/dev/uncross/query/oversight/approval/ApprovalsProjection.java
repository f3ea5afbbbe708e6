package dev.uncross.query.oversight.approval;

import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.ProposalRejected;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.venue.ReadModel;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

@Component
class ApprovalsProjection implements Projection {
  private final JdbcOperations jdbc;

  ApprovalsProjection(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  @Override
  public ReadModel name() {
    return ReadModel.approvals;
  }

  @Override
  public List<String> tables() {
    return List.of("approval");
  }

  @Override
  public List<Class<?>> events() {
    return List.of(ApprovalEvent.class);
  }

  @Override
  public void apply(List<Recorded> batch) {
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof WriteProposed proposed) {
        jdbc.update(
            "insert into approval values (?, ?, ?, ?, ?, ?, ?, ?)",
            proposed.approvalId(),
            recorded.position(),
            proposed.proposedBy(),
            proposed.route(),
            proposed.requestRef(),
            proposed.dryRunRef(),
            Rows.time(proposed.at()),
            Rows.time(proposed.lapsesAt()));
      } else if (recorded.event() instanceof ProposalApproved approved) {
        decide(approved, "APPROVED", approved.approvedBy(), null);
      } else if (recorded.event() instanceof ProposalRejected rejected) {
        decide(rejected, "REJECTED", rejected.rejectedBy(), rejected.reasonRef());
      }
    }
  }

  private void decide(ApprovalEvent event, String decision, String by, @Nullable String reasonRef) {
    jdbc.update(
        "update approval set decision = ?, decided_by = ?, decided_at = ?, reason_ref = ? where approval_id = ?",
        decision,
        by,
        Rows.time(event.at()),
        reasonRef,
        event.approvalId());
  }
}
