package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.market.RoundSlot;
import dev.uncross.shared.rules.MarketRules;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The working days and the rounds' times under one set of rules, from the wording of rules 5.2(3)
 * and 5.2(4).
 */
record Calendar(MarketRules rules) {
  /** Forged rules may have no working day at all. */
  private static final int FAR = 1_000;

  private static final LocalTime MORNING = LocalTime.of(9, 0);

  /** The round of a trading day: on that day, or on the first working day after it. */
  RoundSlot roundOn(LocalDate tradingDay) {
    return new RoundSlot(
        tradingDay,
        Sums.at(workingDays(tradingDay, 1).findFirst().orElseThrow(), rules.tradingTime()));
  }

  RoundSlot firstRoundAfter(Instant time) {
    return firstAfter(
        time, Sums.day(time).with(TemporalAdjusters.previousOrSame(rules.tradingDay())), 1);
  }

  RoundSlot roundAfter(RoundSlot slot) {
    int weeks = rules.weeksBetweenRounds();
    return firstAfter(slot.at(), inItsWeek(slot).plusWeeks(weeks), weeks);
  }

  /** Where these rules put a round that earlier ones had scheduled. */
  RoundSlot moved(RoundSlot slot, Instant effectiveAt) {
    RoundSlot inItsWeek = roundOn(inItsWeek(slot));
    if (!inItsWeek.at().isAfter(effectiveAt)) {
      return slot;
    }
    return slot.tradingDay().getDayOfWeek() == rules.tradingDay()
        ? inItsWeek
        : firstRoundAfter(effectiveAt);
  }

  Instant openingAfter(Instant roundAt) {
    return Sums.at(workingDayFrom(Sums.day(roundAt).plusDays(1)), MORNING);
  }

  /** Null if idle cash is never returned. */
  @Nullable Instant idleCashAfter(Instant time) {
    return rules.idleCashWorkingDays() == null
        ? null
        : workingDays(Sums.day(time), 1)
            .map(day -> Sums.at(day, MORNING))
            .filter(time::isBefore)
            .findFirst()
            .orElseThrow();
  }

  /** Cash is idle at a review if its account has done nothing from this time on. */
  Instant idleSince(Instant review) {
    return Sums.midnight(
        workingDays(Sums.day(review).minusDays(1), -1)
            .skip(requireNonNull(rules.idleCashWorkingDays(), "idle cash is not returned") - 1)
            .findFirst()
            .orElseThrow());
  }

  LocalDate workingDayFrom(LocalDate day) {
    return workingDays(day, 1).findFirst().orElseThrow();
  }

  private LocalDate inItsWeek(RoundSlot slot) {
    return slot.tradingDay().with(rules.tradingDay());
  }

  private RoundSlot firstAfter(Instant time, LocalDate from, int weeks) {
    return Stream.iterate(from, day -> day.plusWeeks(weeks))
        .limit(FAR)
        .map(this::roundOn)
        .filter(slot -> slot.at().isAfter(time))
        .findFirst()
        .orElseThrow();
  }

  private Stream<LocalDate> workingDays(LocalDate from, int step) {
    return Stream.iterate(from, day -> day.plusDays(step))
        .limit(2 * FAR)
        .filter(this::isWorkingDay);
  }

  private boolean isWorkingDay(LocalDate day) {
    return day.getDayOfWeek().getValue() <= 5
        && !rules.addedHolidays().contains(day)
        && (rules.removedHolidays().contains(day) || !holidaysIn(day.getYear()).contains(day));
  }

  /** King's Day moves to a Saturday if at all, which makes no difference. */
  private static List<LocalDate> holidaysIn(int year) {
    LocalDate easter = easterIn(year);
    return List.of(
        LocalDate.of(year, 1, 1),
        easter.minusDays(2),
        easter.plusDays(1),
        LocalDate.of(year, 4, 27),
        LocalDate.of(year, 5, 5),
        easter.plusDays(39),
        easter.plusDays(50),
        LocalDate.of(year, 12, 25),
        LocalDate.of(year, 12, 26));
  }

  /** By the epact, the moon's age on New Year's Day. */
  private static LocalDate easterIn(int year) {
    int golden = year % 19 + 1;
    int century = year / 100 + 1;
    int epact =
        Math.floorMod(11 * golden + 20 + (8 * century + 5) / 25 - 5 - (3 * century / 4 - 12), 30);
    if (epact == 24 || (epact == 25 && golden > 11)) {
      epact++;
    }
    int fullMoonInMarch = 44 - epact < 21 ? 74 - epact : 44 - epact;
    return LocalDate.of(year, 3, 1)
        .plusDays(fullMoonInMarch - 1L)
        .with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
