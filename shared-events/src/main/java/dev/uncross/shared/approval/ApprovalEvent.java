package dev.uncross.shared.approval;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;

/** What happens to a proposal. One that nobody decides in time has lapsed, which takes no event. */
public sealed interface ApprovalEvent extends Event {
  String approvalId();

  @Override
  default String stream() {
    return Streams.approval(approvalId());
  }

  /**
   * An operator asked for a write that needs a second one. Nothing else has happened.
   *
   * @param route how it was asked for, as in {@code POST /api/markets/m/payout-files}
   * @param status how that route answers
   * @param figures a digest of what it would move; it holds no personal data
   */
  @EventType("WriteProposed")
  record WriteProposed(
      String approvalId,
      String proposedBy,
      String useCase,
      String route,
      int status,
      String requestRef,
      String dryRunRef,
      String figures,
      Instant lapsesAt,
      Instant at)
      implements ApprovalEvent {}

  /** The write's own events follow in the same append. */
  @EventType("ProposalApproved")
  record ProposalApproved(String approvalId, String proposedBy, String approvedBy, Instant at)
      implements ApprovalEvent {}

  @EventType("ProposalRejected")
  record ProposalRejected(String approvalId, String rejectedBy, String reasonRef, Instant at)
      implements ApprovalEvent {}
}
