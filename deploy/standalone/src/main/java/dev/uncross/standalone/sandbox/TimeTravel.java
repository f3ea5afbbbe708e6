package dev.uncross.standalone.sandbox;

import static java.util.Comparator.naturalOrder;

import dev.uncross.command.custody.suspense.Forgetting;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.market.state.Agenda;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.oversight.approval.LapsingProposals;
import dev.uncross.command.venue.schedule.Timekeeper;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.stereotype.Component;

/**
 * Moves the simulated clock from one due time to the next, as if the venue had been up all along.
 */
@Component
class TimeTravel {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final Duration LONGEST_STEP = Duration.ofDays(3660);

  private final SandboxClock clock;
  private final SandboxStore store;
  private final Timekeeper timekeeper;
  private final Forgetting forgetting;
  private final LapsingProposals proposals;
  private final MarketCache markets;
  private final Agenda agenda;
  private final JournalReader journal;
  private final JournalHead head;
  private final ReadModels readModels;

  TimeTravel(
      SandboxClock clock,
      DataSource dataSource,
      Timekeeper timekeeper,
      Forgetting forgetting,
      LapsingProposals proposals,
      MarketCache markets,
      Agenda agenda,
      JournalReader journal,
      JournalHead head,
      ReadModels readModels) {
    this.clock = clock;
    this.store = new SandboxStore(dataSource);
    this.timekeeper = timekeeper;
    this.forgetting = forgetting;
    this.proposals = proposals;
    this.markets = markets;
    this.agenda = agenda;
    this.journal = journal;
    this.head = head;
    this.readModels = readModels;
  }

  /** Returns the journal's position, once all is done and the read models show it. */
  synchronized long moveTo(Instant target, boolean dryRun) {
    Instant from = clock.instant();
    Check.that(
        !target.isBefore(from), "The clock cannot go back: it is " + Amsterdam.format(from) + ".");
    Check.that(
        !target.isAfter(from.plus(LONGEST_STEP)), "The clock moves at most ten years at a time.");
    if (dryRun) {
      return journal.head();
    }
    Instant next = finishWhatIsDue();
    while (clock.instant().isBefore(target)) {
      clock.set(store.advance(next.isBefore(target) ? next : target));
      next = finishWhatIsDue();
    }
    forgetting.catchUp();
    proposals.catchUp();
    long position = journal.head();
    if (!readModels.reached().await(position, PATIENCE)) {
      throw new Refusal(
          Code.UNAVAILABLE, "The read models did not catch up. See /actuator/health.");
    }
    return position;
  }

  /** Returns the next time at which anything is due. */
  private Instant finishWhatIsDue() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() < deadline) {
      timekeeper.catchUpAll();
      long seen = head.position();
      List<MarketState> all = markets.all();
      Instant next = all.stream().map(agenda::next).min(naturalOrder()).orElse(Instant.MAX);
      if (all.stream().anyMatch(market -> market.phase() == Phase.IN_ROUND)) {
        head.await(seen + 1, Duration.ofSeconds(1));
      } else if (next.isAfter(clock.instant())) {
        return next;
      }
    }
    throw new Refusal(Code.UNAVAILABLE, "A round did not finish. See /actuator/health.");
  }
}
