package dev.uncross.command.oversight.approval;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.approval.ApprovalEvent.ProposalRejected;
import org.springframework.stereotype.Component;

/** Turns a proposal down. Its proposer may do that too. */
@Component
public class Rejecting implements UseCase<Rejecting.Request, Rejecting.RejectedProposal> {

  public record Request(String approvalId, String reason) implements Personal {}

  public record RejectedProposal(String approvalId, String status) {}

  @Override
  public RejectedProposal decide(Transaction transaction, Caller caller, Request request) {
    Proposing.pending(transaction, request.approvalId());
    String reasonRef =
        Vault.of(transaction)
            .keep(request.owner(transaction.now()), Vault.Kind.NOTE, request.reason());
    transaction.record(
        new ProposalRejected(request.approvalId(), caller.actor(), reasonRef, transaction.now()));
    return new RejectedProposal(request.approvalId(), "REJECTED");
  }
}
