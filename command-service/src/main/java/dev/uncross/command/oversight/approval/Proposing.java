package dev.uncross.command.oversight.approval;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Approvals;
import dev.uncross.command.machinery.usecase.Narrator;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Consequence;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tries one write as a dry run, and stores it as a proposal. One that would be refused is refused
 * now.
 */
public final class Proposing<Q> implements UseCase<Q, Proposing.ProposedWrite> {
  private static final WorkingDays DAYS = MarketRules.DEFAULTS.workingDays();

  private final UseCase<Q, ?> useCase;
  private final Approvals.Route route;
  private final Function<Q, Tried> dryRun;
  private @Nullable Tried tried;

  Proposing(UseCase<Q, ?> useCase, Approvals.Route route, Function<Q, Tried> dryRun) {
    this.useCase = useCase;
    this.route = route;
    this.dryRun = dryRun;
  }

  record Tried(Figures.Decided decided, List<String> warnings, List<Consequence> consequences) {}

  /** Nothing has been done yet. */
  public record ProposedWrite(String approvalId, String status, Instant lapsesAt) {}

  @Override
  public void prepare(Q request) {

    tried = dryRun.apply(request);
  }

  @Override
  public ProposedWrite decide(Transaction transaction, Caller caller, Q request) {
    Figures.Decided decided = requireNonNull(tried).decided();
    List<String> warnings = tried.warnings();
    warnings.forEach(warning -> Warnings.add(transaction, warning));
    Instant now = transaction.now();
    String approvalId = Ids.compact();
    // By its day, since the account that it names may never come to exist.
    String owner =
        request instanceof Personal personal && personal.namesAnybody()
            ? Vault.requestsOf(Amsterdam.dateOf(now))
            : Streams.approval(approvalId);
    Vault vault = Vault.of(transaction);
    var proposed =
        new WriteProposed(
            approvalId,
            caller.actor(),
            useCase.getClass().getSimpleName(),
            route.name(),
            route.status(),
            vault.keep(owner, Vault.Kind.NOTE, Json.API.writeValueAsString(request)),
            vault.keep(
                owner,
                Vault.Kind.NOTE,
                Warnings.json(Narrator.with(decided.answer(), tried.consequences()), warnings)),
            decided.figures(),
            decided.intent(),
            aWorkingDayAfter(now),
            now);
    transaction.record(proposed);
    return new ProposedWrite(approvalId, "PENDING", proposed.lapsesAt());
  }

  /** The same time on the next working day. On another day, the count begins with the next. */
  private static Instant aWorkingDayAfter(Instant now) {
    LocalDate today = Amsterdam.dateOf(now);
    return DAYS.contains(today)
        ? Amsterdam.at(DAYS.after(today), LocalTime.ofInstant(now, Amsterdam.ZONE))
        : Amsterdam.startOf(DAYS.after(today).plusDays(1));
  }

  /** Refuses unless the proposal is still to be decided. */
  static WriteProposed pending(Transaction transaction, String approvalId) {
    List<Event> events = transaction.events(Streams.approval(approvalId));
    if (events.isEmpty()) {
      throw Refusal.notFound("Proposal " + approvalId);
    }
    var proposed = (WriteProposed) events.get(0);
    if (events.size() > 1 && !(events.get(1) instanceof ApprovalEvent.ProposalLapsed)) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The proposal has been "
              + (events.get(1) instanceof ProposalApproved ? "approved" : "rejected")
              + " already.");
    } else if (events.size() > 1 || !transaction.now().isBefore(proposed.lapsesAt())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The proposal lapsed at "
              + Amsterdam.format(proposed.lapsesAt())
              + ". Propose it again.");
    }
    return proposed;
  }
}
