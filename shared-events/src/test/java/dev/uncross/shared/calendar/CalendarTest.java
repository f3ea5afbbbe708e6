package dev.uncross.shared.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import de.focus_shift.jollyday.core.HolidayCalendar;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.ManagerParameters;
import dev.uncross.shared.market.RoundSlot;
import dev.uncross.shared.market.Schedule;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
  private static final MarketRules RULES = MarketRules.DEFAULTS;

  @ParameterizedTest
  @CsvSource({
    "2026-12-21, 2026-12-23T14:00:00+01:00, 2026-12-24T09:00:00+01:00",
    "2027-03-29, 2027-03-31T14:00:00+02:00, 2027-04-01T09:00:00+02:00",
    "2026-05-11, 2026-05-13T14:00:00+02:00, 2026-05-15T09:00:00+02:00",
    "2027-05-03, 2027-05-07T14:00:00+02:00, 2027-05-10T09:00:00+02:00",
    "2024-12-23, 2024-12-27T14:00:00+01:00, 2024-12-30T09:00:00+01:00",
    "2024-12-30, 2025-01-02T14:00:00+01:00, 2025-01-03T09:00:00+01:00"
  })
  void theRoundAndTheReopeningAvoidHolidays(LocalDate monday, String round, String reopens) {
    RoundSlot slot = RoundSlot.first(Amsterdam.startOf(monday), RULES);
    assertThat(Amsterdam.format(slot.at())).isEqualTo(round);
    assertThat(Amsterdam.format(Schedule.openingAfter(slot.at(), RULES))).isEqualTo(reopens);
    assertThat(RoundSlot.first(Amsterdam.startOf(monday.minusWeeks(1)), RULES).next(RULES))
        .isEqualTo(slot);
  }

  @ParameterizedTest
  @CsvSource({
    "2027-05-06T10:00:00Z, 2027-05-07T12:00:00Z",
    "2027-01-06T12:59:59.999Z, 2027-01-06T13:00:00Z",
    "2027-01-06T13:00:00Z, 2027-01-13T13:00:00Z"
  })
  void aNewMarketJoinsTheFirstRoundStillToCome(Instant created, Instant round) {
    assertThat(RoundSlot.first(created, RULES).at()).isEqualTo(round);
  }

  @ParameterizedTest
  @CsvSource({
    "2025-03-01T10:00:00Z, 2025-04-30",
    "2025-03-29T10:00:00Z, 2025-04-30",
    "2026-12-31T22:59:59Z, 2027-01-31",
    "2026-12-31T23:30:00Z, 2027-02-28"
  })
  void anOrderLastsThroughTheNextMonthInAmsterdam(Instant placed, LocalDate lastDay) {
    assertThat(Validity.lastDay(placed)).isEqualTo(lastDay);
  }

  @Test
  void aMarketCanAddAndRemoveHolidays() {
    var days =
        new WorkingDays(List.of(LocalDate.of(2027, 5, 4)), List.of(LocalDate.of(2027, 5, 5)));
    assertThat(days.after(LocalDate.of(2027, 5, 3))).isEqualTo("2027-05-05");
  }

  @ParameterizedTest
  @CsvSource({
    "2027-01-04T07:59:59Z, 2026-12-31T16:30:00Z",
    "2027-01-04T08:00:00Z, 2027-01-04T08:00:00Z",
    "2027-01-04T16:30:01Z, 2027-01-04T16:30:00Z"
  })
  void workingHoursRunFromNineToHalfPastFive(Instant now, Instant last) {
    assertThat(RULES.workingDays().lastWorkingMoment(now)).isEqualTo(last);
  }

  @Test
  void weekdayHolidaysAreJollydaysAndTheFifthOfMayInEveryYear() {
    var jollyday =
        HolidayManager.getInstance(ManagerParameters.create(HolidayCalendar.NETHERLANDS));
    LocalDate.of(2014, 1, 1)
        .datesUntil(LocalDate.of(2200, 1, 1))
        .filter(date -> date.getDayOfWeek().getValue() <= 5)
        .forEach(
            date ->
                assertThat(DutchHolidays.contains(date))
                    .as("%s", date)
                    .isEqualTo(
                        jollyday.isHoliday(date) || MonthDay.from(date).equals(MonthDay.of(5, 5))));
  }
}
