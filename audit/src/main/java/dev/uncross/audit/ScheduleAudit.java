package dev.uncross.audit;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;

import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.IdleCashReviewed;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.MonthEnded;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.RoundSlot;
import dev.uncross.shared.market.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works a market's due times out anew, and checks that each thing happened at its time, in its turn
 * and before any later request.
 */
final class ScheduleAudit {
  private static final String RULE = "5.2";

  private final MarketAudit market;
  private final Findings findings;
  private final Duration skew;
  private RoundSlot nextRound;
  private Instant monthEndsAt;
  private @Nullable Instant opensAt;
  private @Nullable Instant idleCashAt;
  private Instant lastRoundAt = Instant.MIN;
  private boolean closedOnSchedule;

  /** The earliest of all that is to come, the opening aside. */
  private Instant nextDue;

  ScheduleAudit(MarketAudit market, MarketCreated created, Duration skew) {
    this.market = market;
    this.findings = market.findings;
    this.skew = skew;
    var calendar = new Calendar(created.rules());
    Schedule schedule = created.schedule();
    findings.same(
        RULE,
        "the first schedule",
        new Schedule(
            calendar.firstRoundAfter(created.at()),
            null,
            Sums.endOfMonth(created.at()),
            calendar.idleCashAfter(created.at())),
        schedule);
    nextRound = schedule.nextRound();
    monthEndsAt = schedule.nextExpiryAt();
    idleCashAt = schedule.nextIdleCashAt();
    nextDue = nextRound.at();
  }

  Instant cutOff() {
    return nextRound.at();
  }

  @Nullable Instant idleCashAt() {
    return idleCashAt;
  }

  /**
   * For an event that somebody asked for. A running round holds due work up, and requests then wait
   * or stop things.
   */
  void requireNothingOverdue(Instant at) {
    Instant due = opensAt != null && opensAt.isBefore(nextDue) ? opensAt : nextDue;
    if (market.phase != Phase.IN_ROUND && at.minus(skew).isAfter(due)) {
      findings.add(RULE, "what fell due at " + due, "done before " + at, "not done");
    }
  }

  /** Before the event has changed the phase, and after it has changed the rules. */
  void accept(MarketEvent event) {
    var calendar = new Calendar(market.rules);
    if (closedOnSchedule) {
      findings.same(RULE, "whether a round follows the close", true, event instanceof RoundStarted);
    }
    closedOnSchedule = event instanceof BookClosed closed && closed.reason() == null;
    if (closedOnSchedule) {
      requireTurn("the close", nextRound.at(), event.at());
    } else if (event instanceof BookOpened opened) {
      open(opened);
    } else if (event instanceof RoundStarted started) {
      start(started, calendar);
    } else if (event instanceof RoundSkipped skipped) {
      pass(skipped.roundAt(), skipped.nextRound(), skipped.at(), calendar);
    } else if (event instanceof RoundSettled settled) {
      findings.same(
          "5.2(3)", "the reopening", calendar.openingAfter(lastRoundAt), settled.opensAt());
      opensAt = settled.opensAt();
    } else if (event instanceof MonthEnded ended) {
      endMonth(ended);
    } else if (event instanceof IdleCashReviewed reviewed) {
      findings.same(
          "2.2(2)",
          "the reviews of idle cash",
          Arrays.asList(idleCashAt, calendar.idleCashAfter(reviewed.dueAt())),
          Arrays.asList(reviewed.dueAt(), reviewed.nextIdleCashAt()));
      requireTurn("a review of idle cash", reviewed.dueAt(), reviewed.at());
      idleCashAt = reviewed.nextIdleCashAt();
    }
  }

  /** The market has its new rules. */
  void reschedule(RulesChanged changed, Instant effectiveAt) {
    var calendar = new Calendar(market.rules);
    Schedule recorded = changed.schedule();
    requireTurn("a rule change", effectiveAt, changed.at());
    // The first release went to a new weekday's first occurrence, even if that was a week on.
    boolean asReleased =
        nextRound.tradingDay().getDayOfWeek() != market.rules.tradingDay()
            && recorded.nextRound().equals(calendar.firstRoundAfter(effectiveAt));
    findings.same(
        RULE,
        "the schedule under the new rules",
        new Schedule(
            asReleased ? recorded.nextRound() : calendar.moved(nextRound, effectiveAt),
            opensAt == null ? null : calendar.openingAfter(lastRoundAt),
            monthEndsAt,
            calendar.idleCashAfter(effectiveAt)),
        recorded);
    nextRound = recorded.nextRound();
    opensAt = recorded.opensAt();
    idleCashAt = recorded.nextIdleCashAt();
  }

  /** With the times of the notices and dividends that are still to come. */
  void update(Stream<Instant> announced) {
    nextDue =
        Stream.concat(
                announced,
                Stream.of(nextRound.at(), monthEndsAt, idleCashAt).filter(Objects::nonNull))
            .min(naturalOrder())
            .orElseThrow();
  }

  /** Due work comes neither early, nor during a round, nor before what fell due before it. */
  void requireTurn(String what, Instant due, Instant at) {
    market.requireNoRound(RULE, what);
    if (at.isBefore(due)) {
      findings.add(RULE, "the time of " + what, due + " or later", at);
    }
    if (due.minus(skew).isAfter(nextDue)) {
      findings.add(RULE, "what fell due at " + nextDue, "done before " + what, "not done");
    }
  }

  private void open(BookOpened opened) {
    if (opened.reason() == null) {
      requireTurn("the opening", requireNonNull(opensAt, "no opening is due"), opened.at());
      requireTurn("the opening, which comes last", opened.at(), opened.at());
    }
    opensAt = null;
  }

  private void start(RoundStarted started, Calendar calendar) {
    if (started.at().isBefore(nextRound.at())) {
      findings.same("5.2(3)", "the round's time", started.at(), started.roundAt());
      findings.same(
          RULE, "the next round after one of the operator's", nextRound, started.nextRound());
    } else {
      pass(started.roundAt(), started.nextRound(), started.at(), calendar);
    }
    lastRoundAt = started.roundAt();
  }

  private void pass(Instant roundAt, RoundSlot following, Instant at, Calendar calendar) {
    findings.same("5.2(3)", "the round's time", nextRound.at(), roundAt);
    requireTurn("a round", nextRound.at(), at);
    findings.same("5.2(4)", "the next round", calendar.roundAfter(nextRound), following);
    nextRound = following;
  }

  private void endMonth(MonthEnded ended) {
    requireTurn("the end of a month", monthEndsAt, ended.at());
    findings.same(
        "3.2",
        "the month's last day and the next one's end",
        List.of(Sums.day(monthEndsAt).minusDays(1), Sums.endOfMonth(monthEndsAt)),
        List.of(ended.lastDay(), ended.nextExpiryAt()));
    market.requireNoneValidOnlyUntil(ended.lastDay());
    monthEndsAt = ended.nextExpiryAt();
  }
}
