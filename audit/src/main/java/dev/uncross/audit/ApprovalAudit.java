package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.ProposalRejected;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks that a proposal is decided once, in time, and approved by somebody else. */
final class ApprovalAudit {
  private static final String RULE = "approval";

  private final Findings findings;
  private final Map<String, WriteProposed> pending = new HashMap<>();

  ApprovalAudit(Findings findings) {
    this.findings = findings;
  }

  /** Returns the proposal that it ends. */
  Optional<WriteProposed> accept(ApprovalEvent event, String actor) {
    String of = " of proposal " + event.approvalId();
    if (event instanceof WriteProposed proposed) {
      findings.same(RULE, "the proposer" + of, actor, proposed.proposedBy());
      findings.same(RULE, "the lapse" + of, aWorkingDayAfter(proposed.at()), proposed.lapsesAt());
      findings.same(
          RULE,
          "an earlier proposal " + event.approvalId(),
          null,
          pending.put(event.approvalId(), proposed));
      return Optional.empty();
    }
    WriteProposed proposed =
        requireNonNull(pending.remove(event.approvalId()), "no such proposal is pending");
    boolean lapses = event instanceof ApprovalEvent.ProposalLapsed;
    if (event.at().isBefore(proposed.lapsesAt()) == lapses) {
      findings.add(
          RULE,
          "the time of the end" + of,
          (lapses ? "from " : "before ") + proposed.lapsesAt(),
          event.at());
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
    return Optional.of(proposed);
  }

  /**
   * The same time on the next working day; from any other day, the end of that. No market's own
   * holidays count.
   */
  private static Instant aWorkingDayAfter(Instant time) {
    var calendar = new Calendar(MarketRules.DEFAULTS);
    LocalDate day = Sums.day(time);
    LocalDate next = calendar.workingDayFrom(day.plusDays(1));
    return calendar.workingDayFrom(day).equals(day)
        ? Sums.at(next, Sums.local(time).toLocalTime())
        : Sums.midnight(next.plusDays(1));
  }
}
