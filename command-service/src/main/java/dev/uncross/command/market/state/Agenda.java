package dev.uncross.command.market.state;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;

import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Pending;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.Schedule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Puts a market's scheduled work in time order. */
public final class Agenda {
  /**
   * Work that undoes something, or is half done, goes before everything, also on a node whose clock
   * is behind.
   */
  public static final Instant FIRST_OF_ALL = Instant.EPOCH;

  private Agenda() {}

  /** The work to do at {@code now}, if any. Everything waits for a running round. */
  public static Optional<Due> overdue(MarketState market, Instant now) {
    if (market.phase() == Phase.IN_ROUND) {
      return Optional.empty();
    }
    // The book opens last: after downtime that is at the restart, so rounds in between are skipped.
    return all(market).stream()
        .filter(due -> !due.at().isAfter(now))
        .min(
            Comparator.<Due, Boolean>comparing(Due.Opening.class::isInstance)
                .thenComparing(Due::at));
  }

  /** Whether work has fallen due that a running round holds up. */
  static boolean waitsForRound(MarketState market, Instant now) {
    return market.phase() == Phase.IN_ROUND && !next(market).isAfter(now);
  }

  /** When the market next has something to do. */
  public static Instant next(MarketState market) {
    return all(market).stream().map(Due::at).min(naturalOrder()).orElseThrow();
  }

  /** In the order that settles a tie: a record time at the round's own time counts after it. */
  private static List<Due> all(MarketState market) {
    Schedule schedule = market.schedule();
    List<Due> agenda = new ArrayList<>();
    for (RuleChangeAnnounced change : market.pending().ruleChanges()) {
      agenda.add(new Due.RuleChange(change.effectiveAt(), change));
    }
    for (MemberExcluded excluded : market.pending().exclusions()) {
      agenda.add(new Due.Exclusion(excluded.at(), excluded.memberId()));
    }
    market.pending().cancellations().stream()
        .limit(1)
        .forEach(ordered -> agenda.add(new Due.Cancellation(ordered.at(), ordered)));
    for (DividendCancelled cancelled : market.pending().takeBacks()) {
      agenda.add(new Due.DividendTakeBack(FIRST_OF_ALL, cancelled));
    }
    Optional.ofNullable(market.pending().revocation())
        .ifPresent(revoked -> agenda.add(new Due.Revocation(FIRST_OF_ALL, revoked)));
    agenda.add(new Due.Expiry(schedule.nextExpiryAt()));
    agenda.add(new Due.Round(schedule.nextRound().at()));
    for (MarketEvent.OfferingScheduled offering : market.pending().offerings()) {
      Instant at = requireNonNull(offering.dueAt());
      // A suspended market allots nothing, but finishes what it has begun.
      if (market.suspension() == null || at.equals(FIRST_OF_ALL)) {
        agenda.add(new Due.OfferingStep(at, offering.offering()));
      }
    }
    for (Pending.Dividend dividend : market.pending().dividends()) {
      DividendRecorded recorded = dividend.recorded();
      if (recorded == null) {
        agenda.add(new Due.DividendRecord(dividend.terms().recordAt(), dividend));
      } else if (!dividend.awaitsFunding()) {
        agenda.add(new Due.DividendPayment(dividend.terms().payAt(), recorded));
      }
    }
    Optional.ofNullable(schedule.nextIdleCashAt()).map(Due.IdleCash::new).ifPresent(agenda::add);
    Optional.ofNullable(schedule.opensAt()).map(Due.Opening::new).ifPresent(agenda::add);
    return agenda;
  }
}
