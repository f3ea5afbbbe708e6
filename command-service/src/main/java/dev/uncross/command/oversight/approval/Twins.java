package dev.uncross.command.oversight.approval;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Finds proposals of the same write with the same figures, as when two operators each propose it.
 */
@Component
class Twins {
  /** No proposal waits for longer than this, whatever the holidays. */
  private static final Duration LONGEST_WAIT = Duration.ofDays(7);

  private final JournalReader journal;

  /** The streams of proposals that are too old to be the twin of one that waits. */
  private final Set<String> old = ConcurrentHashMap.newKeySet();

  Twins(JournalReader journal) {
    this.journal = journal;
  }

  private record Proposal(WriteProposed proposed, @Nullable Event decision) {
    boolean waitsAt(Instant now) {
      return decision == null && now.isBefore(proposed.lapsesAt());
    }
  }

  void warnProposer(Transaction transaction, String route, String figures) {
    like(route, figures, transaction.now())
        .filter(twin -> twin.waitsAt(transaction.now()))
        .forEach(twin -> warnOfWaiting(transaction, twin));
  }

  /** Also of a twin that has been carried out while this one waited. */
  void warnApprover(Transaction transaction, WriteProposed own) {
    like(own.route(), own.figures(), transaction.now())
        .filter(twin -> !twin.proposed().equals(own))
        .forEach(
            twin -> {
              if (twin.waitsAt(transaction.now())) {
                warnOfWaiting(transaction, twin);
              } else if (twin.decision() instanceof ProposalApproved approved
                  && !approved.at().isBefore(own.at())) {
                Warnings.add(
                    transaction,
                    "Proposal "
                        + approved.approvalId()
                        + " was like this one, and has been carried out since this one was made.");
              }
            });
  }

  private static void warnOfWaiting(Transaction transaction, Proposal twin) {
    Warnings.add(
        transaction,
        "Proposal %s of %s is like this one, and still waits. If it is meant to do the same, reject one of the two."
            .formatted(twin.proposed().approvalId(), Amsterdam.dateOf(twin.proposed().at())));
  }

  private Stream<Proposal> like(String route, String figures, Instant now) {
    Map<String, Proposal> recent = new LinkedHashMap<>();
    for (StoredEvent stored :
        journal.tails(
            journal.streamsUnder(Streams.APPROVALS).stream()
                .filter(not(old::contains))
                .collect(toMap(stream -> stream, stream -> -1L)))) {
      Event event = stored.decode();
      recent.compute(
          stored.stream(),
          (stream, before) ->
              before == null
                  ? new Proposal((WriteProposed) event, null)
                  : new Proposal(before.proposed(), event));
    }
    recent.values().stream()
        .map(Proposal::proposed)
        .filter(proposed -> proposed.lapsesAt().plus(LONGEST_WAIT).isBefore(now))
        .forEach(proposed -> old.add(proposed.stream()));
    return recent.values().stream()
        .filter(
            other ->
                other.proposed().route().equals(route)
                    && other.proposed().figures().equals(figures));
  }
}
