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
    return firstAfter(at, tradingDay.plusWeeks(weeks), weeks, rules);
  }

  /**
   * This round under changed rules. It keeps its week, unless the day changes or it is now past.
   */
  public RoundSlot under(MarketRules rules, Instant effectiveAt) {
    return tradingDay.getDayOfWeek() == rules.tradingDay()
        ? firstAfter(effectiveAt, tradingDay, rules.weeksBetweenRounds(), rules)
        : first(effectiveAt, rules);
  }

  private static RoundSlot firstAfter(Instant after, LocalDate from, int weeks, MarketRules rules) {
    for (LocalDate day = from; ; day = day.plusWeeks(weeks)) {
      Instant at = Amsterdam.at(rules.workingDays().onOrAfter(day), rules.tradingTime());
      if (at.isAfter(after)) {
        return new RoundSlot(day, at);
      }
    }
  }
}
