package dev.uncross.shared.market;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.Validity;
import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.IdleCashReviewed;
import dev.uncross.shared.market.MarketEvent.MonthEnded;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A market's next due times. They are recorded facts, so there is no timer to lose.
 *
 * @param opensAt null unless the book awaits its opening
 * @param nextIdleCashAt null if the market does not return idle cash
 */
public record Schedule(
    RoundSlot nextRound,
    @Nullable Instant opensAt,
    Instant nextExpiryAt,
    @Nullable Instant nextIdleCashAt) {

  public static Schedule first(Instant now, MarketRules rules) {
    return new Schedule(
        RoundSlot.first(now, rules), null, Validity.nextExpiry(now), idleCashAfter(now, rules));
  }

  /** When the book reopens after a round: the start of the first working day after it. */
  public static Instant openingAfter(Instant roundAt, MarketRules rules) {
    return Amsterdam.at(rules.workingDays().after(Amsterdam.dateOf(roundAt)), WorkingDays.START);
  }

  public static @Nullable Instant idleCashAfter(Instant instant, MarketRules rules) {
    return rules.idleCashWorkingDays() == null ? null : rules.workingDays().nextStart(instant);
  }

  Schedule after(MarketEvent event) {
    if (event instanceof RulesChanged changed) {
      return changed.schedule();
    } else if (event instanceof RoundStarted started) {
      return new Schedule(started.nextRound(), null, nextExpiryAt, nextIdleCashAt);
    } else if (event instanceof RoundSkipped skipped) {
      return new Schedule(skipped.nextRound(), opensAt, nextExpiryAt, nextIdleCashAt);
    } else if (event instanceof RoundSettled settled) {
      return new Schedule(nextRound, settled.opensAt(), nextExpiryAt, nextIdleCashAt);
    } else if (event instanceof BookOpened) {
      return new Schedule(nextRound, null, nextExpiryAt, nextIdleCashAt);
    } else if (event instanceof MonthEnded ended) {
      return new Schedule(nextRound, opensAt, ended.nextExpiryAt(), nextIdleCashAt);
    } else if (event instanceof IdleCashReviewed reviewed) {
      return new Schedule(nextRound, opensAt, nextExpiryAt, reviewed.nextIdleCashAt());
    }
    return this;
  }
}
