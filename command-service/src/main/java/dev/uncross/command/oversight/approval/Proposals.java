package dev.uncross.command.oversight.approval;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Approvals;
import dev.uncross.command.machinery.usecase.Approvals.Route;
import dev.uncross.command.machinery.usecase.Lookout;
import dev.uncross.command.machinery.usecase.Narrator;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.operator.Published;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.venue.VenueEvent;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** With {@code uncross.approvals} on, turns an operator's weighty writes into proposals. */
@Component
class Proposals implements Approvals, Published {
  private final FourEyes fourEyes;
  private final Journal journal;
  private final Twins twins;
  private final List<Lookout> lookouts;
  private final Narrator narrator;
  private final boolean required;

  Proposals(
      FourEyes fourEyes,
      Journal journal,
      Twins twins,
      List<Lookout> lookouts,
      Narrator narrator,
      @Value("${uncross.approvals:false}") boolean required) {
    this.journal = journal;
    this.twins = twins;
    this.lookouts = lookouts;
    this.narrator = narrator;
    this.required = required;
    this.fourEyes = fourEyes;
  }

  @Override
  public void publish(Transaction transaction) {
    if (fourEyes.in(transaction) != required) {
      transaction.record(new VenueEvent.ApprovalsSet(required, transaction.now()));
    }
  }

  @Override
  public <Q> void requireNoneNeeded(
      Transaction transaction, UseCase<Q, ?> useCase, Caller caller, Q request) {
    if (isWeighty(useCase, caller, request) && fourEyes.in(transaction)) {
      throw new Refusal(
          Code.UNAVAILABLE,
          "Approvals have just been turned on. Nothing was done: send it again, and it becomes a proposal.");
    }
  }

  private static <Q> boolean isWeighty(UseCase<Q, ?> useCase, Caller caller, Q request) {
    return caller.role() == Role.OPERATOR && useCase.needsApproval(request);
  }

  @Override
  public <Q> UseCase<Q, ?> inPlaceOf(UseCase<Q, ?> useCase, Caller caller, Q request, Route route) {
    return waits(useCase, caller, request)
        ? new Proposing<>(useCase, route, asked -> tryOut(useCase, caller, asked, route))
        : useCase;
  }

  @Override
  public <Q> UseCase<Q, ?> previewOf(UseCase<Q, ?> useCase, Caller caller, Q request, Route route) {
    UseCase<Q, Object> preview =
        (transaction, proposer, asked) ->
            decide(useCase, transaction, proposer, asked, route).answer();
    return waits(useCase, caller, request) ? preview : useCase;
  }

  private <Q> boolean waits(UseCase<Q, ?> useCase, Caller caller, Q request) {
    return (required || fourEyes.areOn()) && isWeighty(useCase, caller, request);
  }

  private <Q> Proposing.Tried tryOut(UseCase<Q, ?> useCase, Caller caller, Q request, Route route) {
    return journal.read(
        transaction ->
            transaction.dryRun(
                () -> {
                  Figures.Decided decided = decide(useCase, transaction, caller, request, route);
                  lookouts.forEach(lookout -> lookout.look(transaction, caller));
                  return new Proposing.Tried(
                      decided, Warnings.of(transaction), narrator.tell(transaction, Formats.STAFF));
                }));
  }

  private <Q> Figures.Decided decide(
      UseCase<Q, ?> useCase, Transaction transaction, Caller caller, Q request, Route route) {
    Figures.Decided decided = Figures.decide(useCase, transaction, caller, request);
    twins.warnProposer(transaction, route.name(), decided);
    return decided;
  }

  @Override
  public boolean isProposal(String answer) {
    return answer.startsWith("{\"approvalId\":") && answer.contains("\"status\":\"PENDING\"");
  }
}
