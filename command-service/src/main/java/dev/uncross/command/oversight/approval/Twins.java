package dev.uncross.command.oversight.approval;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.calendar.Amsterdam;
import org.springframework.stereotype.Component;

/**
 * Finds proposals of the same write with the same figures, as when two operators each propose it.
 */
@Component
class Twins {
  private final RecentProposals proposals;

  Twins(RecentProposals proposals) {
    this.proposals = proposals;
  }

  void warnProposer(Transaction transaction, String route, Figures.Decided decided) {
    proposals
        .at(transaction.now())
        .filter(
            twin ->
                twin.proposed().route().equals(route)
                    && decided.isAs(twin.proposed())
                    && twin.waitsAt(transaction.now()))
        .forEach(twin -> warnOfWaiting(transaction, twin));
  }

  /** Also of a twin that has been carried out while this one waited. */
  void warnApprover(Transaction transaction, WriteProposed own) {
    proposals
        .at(transaction.now())
        .filter(twin -> areAlike(own, twin.proposed()))
        .forEach(
            twin -> {
              if (twin.waitsAt(transaction.now())) {
                warnOfWaiting(transaction, twin);
              } else if (twin.end() instanceof ProposalApproved approved
                  && !approved.at().isBefore(own.at())) {
                Warnings.add(
                    transaction,
                    "Proposal "
                        + approved.approvalId()
                        + " was like this one, and has been carried out since this one was made.");
              }
            });
  }

  private static void warnOfWaiting(Transaction transaction, RecentProposals.Proposal twin) {
    Warnings.add(
        transaction,
        "Proposal %s of %s is like this one, and still waits. If it is meant to do the same, reject one of the two."
            .formatted(twin.proposed().approvalId(), Amsterdam.dateOf(twin.proposed().at())));
  }

  private static boolean areAlike(WriteProposed own, WriteProposed other) {
    return !other.equals(own)
        && other.route().equals(own.route())
        && other.figures().equals(own.figures())
        && (own.intent() == null || other.intent() == null || own.intent().equals(other.intent()));
  }
}
