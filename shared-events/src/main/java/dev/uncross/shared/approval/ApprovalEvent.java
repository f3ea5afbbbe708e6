package dev.uncross.shared.approval;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What happens to a proposal. */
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
   * @param intent null in revision 1
   */
  @EventType(value = "WriteProposed", revision = 2)
  record WriteProposed(
      String approvalId,
      String proposedBy,
      String useCase,
      String route,
      int status,
      String requestRef,
      String dryRunRef,
      String figures,
      @Nullable Intent intent,
      Instant lapsesAt,
      Instant at)
      implements ApprovalEvent {
    /** As in revision 1. */
    public WriteProposed(
        String approvalId,
        String proposedBy,
        String useCase,
        String route,
        int status,
        String requestRef,
        String dryRunRef,
        String figures,
        Instant lapsesAt,
        Instant at) {
      this(
          approvalId,
          proposedBy,
          useCase,
          route,
          status,
          requestRef,
          dryRunRef,
          figures,
          null,
          lapsesAt,
          at);
    }
  }

  /** The write's own events follow in the same append. */
  @EventType("ProposalApproved")
  record ProposalApproved(String approvalId, String proposedBy, String approvedBy, Instant at)
      implements ApprovalEvent {}

  @EventType("ProposalRejected")
  record ProposalRejected(String approvalId, String rejectedBy, String reasonRef, Instant at)
      implements ApprovalEvent {}

  /**
   * Nobody decided it in time. It could not be approved from its {@code lapsesAt} on, and this
   * notes that soon after.
   */
  @EventType("ProposalLapsed")
  record ProposalLapsed(String approvalId, Instant at) implements ApprovalEvent {}
}
