package dev.uncross.audit;

import dev.uncross.format.IntentSum;
import dev.uncross.format.StoredEvent;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.approval.Intent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.venue.VenueEvent;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks that an approval is followed by the write that was proposed, and that with approvals on no
 * weighty write comes without one.
 */
final class ApprovedWriteAudit {
  private static final String RULE = "approval";
  private static final Pattern ROUTE =
      Pattern.compile("\\w+ /api/markets/([^/]+)(?:/accounts/([^/]+))?.*");

  private final Findings findings;
  private boolean required;
  private String lastType = "";
  private @Nullable Write write;

  /** What follows a decision. */
  private static final class Write {
    final WriteProposed proposed;
    final ApprovalEvent decision;
    final String actor;
    final IntentSum sum = new IntentSum();
    int headlines;

    Write(WriteProposed proposed, ApprovalEvent decision, String actor) {
      this.proposed = proposed;
      this.decision = decision;
      this.actor = actor;
    }

    boolean isApproved() {
      return decision instanceof ProposalApproved;
    }

    String which() {
      return "proposal " + proposed.approvalId();
    }
  }

  ApprovedWriteAudit(Findings findings) {
    this.findings = findings;
  }

  void begin(WriteProposed proposed, ApprovalEvent decision, String actor) {
    write =
        decision instanceof ApprovalEvent.ProposalLapsed
            ? null
            : new Write(proposed, decision, actor);
  }

  void accept(StoredEvent stored, Event event) {
    if (write != null && !belongs(write, stored, event)) {
      finish();
    }
    if (event instanceof VenueEvent.ApprovalsSet set) {
      required = set.required();
    } else if (write != null && write.isApproved() && write.proposed.intent() != null) {
      write.sum.add(stored.type(), stored.payload());
    } else if (write != null && write.proposed.intent() == null) {
      byItsRoute(write, stored, event);
    } else if (required
        && stored.actor().startsWith("operator:")
        && Weighty.is(stored.type(), event)
        && !isPartOfCreation(event)) {
      findings.add(
          RULE, "the approval of " + stored.type() + ", since approvals are on", "one", null);
    }
    lastType = stored.type();
  }

  void finish() {
    Write done = write;
    write = null;
    if (done == null || !done.isApproved()) {
      return;
    }
    Intent intent = done.proposed.intent();
    if (intent != null) {
      findings.same(
          RULE, "what follows the approval of " + done.which(), intent, done.sum.intent());
    } else if (Weighty.headlineOf(done.proposed.useCase())
        .filter(name -> !name.endsWith("*"))
        .isPresent()) {
      findings.same(RULE, "how often " + done.which() + " is carried out", 1, done.headlines);
    }
  }

  /** An append has one actor and one time. An approved write is its approver's. */
  private static boolean belongs(Write write, StoredEvent stored, Event event) {
    Intent intent = write.proposed.intent();
    boolean hasRoom =
        !write.isApproved() || intent == null || write.sum.size() < intent.eventCount();
    return hasRoom
        && !(event instanceof ApprovalEvent || event instanceof VenueEvent)
        && event.at().equals(write.decision.at())
        && (stored.actor().equals(write.actor)
            || (intent == null && stored.actor().equals(write.proposed.proposedBy())));
  }

  /**
   * An earlier release recorded no intent, and not whether approvals were on. They were at the
   * instant of a decision.
   */
  private void byItsRoute(Write write, StoredEvent stored, Event event) {
    if (!Weighty.is(stored.type(), event) || isPartOfCreation(event)) {
      return;
    } else if (!write.isApproved() || !stored.actor().equals(write.actor)) {
      findings.add(
          RULE,
          "the approval of the " + stored.type() + " that follows " + write.which(),
          "one by another operator",
          null);
      return;
    }
    Matcher route = ROUTE.matcher(write.proposed.route());
    if (route.matches()) {
      findings.same(
          RULE,
          "the market of " + write.which(),
          route.group(1),
          Streams.marketOf(stored.stream()));
    }
    Optional<String> proposed =
        Weighty.headlineOf(write.proposed.useCase()).map(name -> name.replace("*", ""));
    // Reopening a line reverses its deposit.
    Weighty.headlineOf(stored.type(), event)
        .filter(name -> proposed.isPresent() || !name.equals("DEPOSIT_REVERSED"))
        .ifPresent(
            name -> {
              write.headlines++;
              findings.same(
                  RULE,
                  "what is done for " + write.which(),
                  proposed.orElse(write.proposed.useCase()),
                  name);
              if (route.matches()
                  && route.group(2) != null
                  && event instanceof AccountEvent change) {
                findings.same(
                    RULE, "the account of " + write.which(), route.group(2), change.accountId());
              }
            });
  }

  /** A new market can come with its number of certificates. */
  private boolean isPartOfCreation(Event event) {
    return event instanceof MarketEvent.IssuedCertificatesSet && lastType.equals("MarketCreated");
  }
}
