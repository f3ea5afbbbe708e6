package dev.uncross.command.oversight.approval;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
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

/** The proposals that wait, and those that ended lately. */
@Component
class RecentProposals {
  /** No proposal waits for longer than this, whatever the holidays. */
  private static final Duration LONGEST_WAIT = Duration.ofDays(7);

  private final JournalReader journal;

  /** The streams of those that ended too long ago to bear on one that waits. */
  private final Set<String> old = ConcurrentHashMap.newKeySet();

  RecentProposals(JournalReader journal) {
    this.journal = journal;
  }

  record Proposal(WriteProposed proposed, @Nullable Event end) {
    /** One of a release that noted no lapses ends without an event. */
    boolean lacksItsEnd() {
      return end == null && proposed.intent() != null;
    }

    boolean waitsAt(Instant now) {
      return end == null && now.isBefore(proposed.lapsesAt());
    }
  }

  Stream<Proposal> at(Instant now) {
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
        .filter(
            each ->
                !each.lacksItsEnd() && each.proposed().lapsesAt().plus(LONGEST_WAIT).isBefore(now))
        .forEach(each -> old.add(each.proposed().stream()));
    return recent.values().stream();
  }
}
