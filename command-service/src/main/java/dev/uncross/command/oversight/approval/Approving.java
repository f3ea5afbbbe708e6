package dev.uncross.command.oversight.approval;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.event.Streams;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.ResolvableType;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;

/** Decides a proposed write again, and carries it out if its figures are still the same. */
@Component
public class Approving implements UseCase<Approving.Request, Object> {

  private final ObjectProvider<UseCase<?, ?>> useCases;
  private final PersonalData personalData;
  private final JournalReader journal;
  private final Twins twins;

  Approving(
      ObjectProvider<UseCase<?, ?>> useCases,
      PersonalData personalData,
      JournalReader journal,
      Twins twins) {
    this.twins = twins;
    this.useCases = useCases;
    this.personalData = personalData;
    this.journal = journal;
  }

  public record Request(String approvalId) {}

  @Override
  public Object decide(Transaction transaction, Caller caller, Request request) {
    WriteProposed proposed = Proposing.pending(transaction, request.approvalId());
    if (proposed.proposedBy().equals(caller.actor())) {
      throw new Refusal(
          Code.OWN_PROPOSAL, "You proposed this, so another operator must approve it.");
    }
    transaction.record(
        new ProposalApproved(
            proposed.approvalId(), proposed.proposedBy(), caller.actor(), transaction.now()));
    twins.warnApprover(transaction, proposed);
    Figures.Decided decided = writeOf(proposed).decide(transaction, caller);
    if (!decided.isAs(proposed)) {
      throw new Refusal(
          Code.FIGURES_CHANGED,
          "Its figures are no longer those of its dry run. Nothing was done: reject it, and propose it again.");
    }
    return decided.answer();
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> writeOf(proposal(request)).dueWork().ifPresent(Runnable::run));
  }

  /** The proposal as it was made, which must exist. */
  WriteProposed proposal(Request request) {
    return (WriteProposed)
        journal.first(Streams.approval(request.approvalId())).orElseThrow().decode();
  }

  private record Write<Q>(UseCase<Q, ?> useCase, String json) {
    Figures.Decided decide(Transaction transaction, Caller caller) {
      return Figures.decide(useCase, transaction, caller, request());
    }

    Optional<Runnable> dueWork() {
      return useCase.dueWork(request());
    }

    private Q request() {
      try {
        return Json.API
            .readerFor(
                ResolvableType.forInstance(useCase).as(UseCase.class).getGeneric(0).toClass())
            .readValue(json);
      } catch (JacksonException ofAnotherVersion) {
        throw unreadable();
      }
    }
  }

  private Write<?> writeOf(WriteProposed proposed) {

    UseCase<?, ?> useCase =
        useCases.stream()
            .filter(known -> known.getClass().getSimpleName().equals(proposed.useCase()))
            .findAny()
            .orElseThrow(Approving::unreadable);
    return new Write<>(
        useCase, personalData.find(proposed.requestRef()).orElseThrow(Approving::unreadable));
  }

  private static Refusal unreadable() {
    return new Refusal(Code.WRONG_PHASE, "The proposal can no longer be read. Propose it again.");
  }
}
