package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.ProposalRejected;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks that a proposal is decided once, in time, and approved by somebody else. */
final class ApprovalAudit {
  private static final String RULE = "approval";

  private final Findings findings;
  private final Map<String, WriteProposed> pending = new HashMap<>();

  ApprovalAudit(Findings findings) {
    this.findings = findings;
  }

  void accept(ApprovalEvent event, String actor) {
    String of = " of proposal " + event.approvalId();
    if (event instanceof WriteProposed proposed) {
      findings.same(RULE, "the proposer" + of, actor, proposed.proposedBy());
      pending.put(event.approvalId(), proposed);
      return;
    }
    WriteProposed proposed =
        requireNonNull(pending.remove(event.approvalId()), "no such proposal is pending");
    if (!event.at().isBefore(proposed.lapsesAt())) {
      findings.add(
          RULE, "the time of the decision" + of, "before " + proposed.lapsesAt(), event.at());
    }
    if (event instanceof ProposalApproved approved) {
      findings.same(
          RULE,
          "the two operators" + of,
          List.of(proposed.proposedBy(), actor),
          List.of(approved.proposedBy(), approved.approvedBy()));
      if (actor.equals(proposed.proposedBy()) || !actor.startsWith("operator:")) {
        findings.add(RULE, "the approver" + of, "another operator", actor);
      }
    } else if (event instanceof ProposalRejected rejected) {
      findings.same(
          RULE, "who rejected proposal " + event.approvalId(), actor, rejected.rejectedBy());
    }
  }
}
