package dev.uncross.audit;

import java.time.Duration;
import java.time.Instant;

/** Checks that business time runs forward, but for the skew between nodes. */
final class TimeAudit {
  /** After downtime, the schedule has caught up within this. */
  private static final Duration CATCHING_UP = Duration.ofHours(1);

  private final Findings findings;
  private final Duration skew;
  private Instant latest = Instant.EPOCH;
  private Instant mark = Instant.EPOCH;
  private Instant markBefore = Instant.EPOCH;

  TimeAudit(Findings findings, Duration skew) {
    this.findings = findings;
    this.skew = skew;
  }

  void accept(Instant at) {
    if (at.isAfter(latest)) {
      latest = at;
      if (at.isAfter(mark.plus(CATCHING_UP))) {
        markBefore = mark;
        mark = at;
      }
    } else if (at.isBefore(latest.minus(skew))) {
      findings.add(
          "time", "the event's time", "at most " + skew.toSeconds() + " s before " + latest, at);
      // Carry on from here, so that one wrong time is one finding.
      latest = at;
    }
  }

  /**
   * A time at which the venue ran, long enough before the journal's end for all that was due then
   * to be done.
   */
  Instant longAgo() {
    return markBefore;
  }
}
