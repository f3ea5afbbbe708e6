package dev.uncross.shared.market;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;

/**
 * A scheduled round (rules 5.2(3) and 5.2(4)).
 *
 * @param tradingDay the day on which it would be if there were no holidays
 * @param at when it is
 */
public record RoundSlot(LocalDate tradingDay, Instant at) {
  /** The first round strictly after {@code now}; holidays may have moved it from a day now past. */
  public static RoundSlot first(Instant now, MarketRules rules) {
    LocalDate day =
        Amsterdam.dateOf(now).with(TemporalAdjusters.previousOrSame(rules.tradingDay()));
    return firstAfter(now, day, 1, rules);
  }

  /** The round that follows this one. Two that holidays push onto the same day are one. */
  public RoundSlot next(MarketRules rules) {
    int weeks = rules.weeksBetweenRounds();
    return firstAfter(at, tradingDay.with(rules.tradingDay()).plusWeeks(weeks), weeks, rules);
  }

  /**
   * This round under changed rules. A new day applies from its first occurrence. If the rules would
   * put the round in the past, it keeps its time.
   */
  public RoundSlot under(MarketRules rules, Instant effectiveAt) {
    RoundSlot inItsWeek = on(tradingDay.with(rules.tradingDay()), rules);
    if (!inItsWeek.at.isAfter(effectiveAt)) {
      return this;
    }
    return inItsWeek.tradingDay.equals(tradingDay) ? inItsWeek : first(effectiveAt, rules);
  }

  private static RoundSlot on(LocalDate day, MarketRules rules) {
    return new RoundSlot(
        day, Amsterdam.at(rules.workingDays().onOrAfter(day), rules.tradingTime()));
  }

  private static RoundSlot firstAfter(Instant after, LocalDate from, int weeks, MarketRules rules) {
    for (LocalDate day = from; ; day = day.plusWeeks(weeks)) {
      RoundSlot slot = on(day, rules);
      if (slot.at.isAfter(after)) {
        return slot;
      }
    }
  }
}
