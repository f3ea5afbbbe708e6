package dev.uncross.command.oversight.approval;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.usecase.Approvals;
import dev.uncross.command.machinery.usecase.Approvals.Route;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** With {@code uncross.approvals} on, turns an operator's weighty writes into proposals. */
@Component
class Proposals implements Approvals {
  private final Journal journal;
  private final boolean required;

  Proposals(Journal journal, @Value("${uncross.approvals:false}") boolean required) {
    this.journal = journal;
    this.required = required;
  }

  @Override
  public <Q> UseCase<Q, ?> inPlaceOf(UseCase<Q, ?> useCase, Caller caller, Q request, Route route) {
    return required && caller.role() == Role.OPERATOR && useCase.needsApproval(request)
        ? new Proposing<>(journal, useCase, caller, route)
        : useCase;
  }

  @Override
  public boolean isProposal(String answer) {
    return answer.startsWith("{\"approvalId\":") && answer.contains("\"status\":\"PENDING\"");
  }
}
