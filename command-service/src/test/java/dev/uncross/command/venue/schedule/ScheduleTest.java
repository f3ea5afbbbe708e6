package dev.uncross.command.venue.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.RoundSlot;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Mixes rule changes, holidays, suspensions, rounds by hand and downtime. {@code -Dseeds=} runs
 * more.
 */
class ScheduleTest {

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyRoundIsHeldOrSkippedForAReasonAndTheNextIsAsAnnounced(int seed) {
    var random = new Random(seed);
    MemoryMarket market = MemoryMarket.create();
    for (int step = 0; step < 120; step++) {
      MemoryMarket.refusal(() -> act(market, random));
      if (random.nextInt(4) == 0) {
        awaitTheAnnouncedRound(market);
      }
    }
    assertThat(market.complaints()).isEmpty();
    assertThat(droppedWeeks(market.venue().events(MarketEvent.class))).isEmpty();
    assertThat(market.venue().events(RoundSkipped.class)).isNotEmpty();
  }

  private static void act(MemoryMarket market, Random random) {
    MemoryVenue venue = market.venue();
    Instant round = market.state().schedule().nextRound().at();
    LocalDate day = Amsterdam.dateOf(round);
    LocalDate notice =
        random.nextInt(4) == 0
            ? Amsterdam.dateOf(venue.now()).plusDays(random.nextInt(30, 37))
            : null;
    switch (random.nextInt(12)) {
      case 0 ->
          market.changeRules(
              Map.of("tradingTime", LocalTime.of(random.nextInt(10, 18), 0)), notice);
      case 1 ->
          market.changeRules(Map.of("tradingDay", DayOfWeek.of(random.nextInt(1, 6))), notice);
      case 2 ->
          market.changeRules(
              Map.of("addedHolidays", List.of(day.plusDays(random.nextInt(2)))), notice);
      case 3 -> market.changeRules(Map.of("addedHolidays", List.of()), notice);
      case 4 -> market.suspend();
      case 5, 6 -> market.resume();
      case 7 -> {
        market.closeBook();
        market.runRound();
      }
      case 8 -> market.openBook();
      case 9 -> {
        venue.skipTo(venue.now().plus(Duration.ofHours(random.nextInt(400))));
        market.changeRules(Map.of("transferFee", "1.00"), null);
      }
      default ->
          venue.moveTo(
              Collections.max(
                  List.of(venue.now(), round.minus(Duration.ofMinutes(random.nextInt(1, 300))))));
    }
  }

  private static void awaitTheAnnouncedRound(MemoryMarket market) {
    MemoryVenue venue = market.venue();
    venue.moveTo(venue.now());
    if (market.state().suspension() == null) {
      int before = venue.events(RoundStarted.class).size();
      Instant announced = market.state().expectedRoundAt();
      venue.moveTo(announced);
      assertThat(venue.events(RoundStarted.class).stream().skip(before).map(RoundStarted::roundAt))
          .containsExactly(announced);
    }
  }

  /**
   * The weeks for which no round was held or skipped. A round that a holiday put into the next week
   * may stand for that one too.
   */
  private static List<LocalDate> droppedWeeks(List<MarketEvent> events) {
    TreeSet<LocalDate> weeks = new TreeSet<>();
    MarketState market = null;
    for (MarketEvent event : events) {
      RoundSlot due = market == null ? null : market.schedule().nextRound();
      if (event instanceof RoundSkipped
          || (event instanceof RoundStarted started && started.roundAt().equals(due.at()))) {
        Stream.of(due.tradingDay(), Amsterdam.dateOf(due.at()))
            .forEach(day -> weeks.add(day.with(DayOfWeek.MONDAY)));
      }
      market = MarketState.fold(market, event);
    }
    return Amsterdam.dateOf(Given.MONDAY)
        .datesUntil(weeks.last(), Period.ofWeeks(1))
        .filter(week -> !weeks.contains(week))
        .toList();
  }
}
