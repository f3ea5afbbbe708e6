package dev.uncross.shared.rules;

import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one market.
 *
 * @param priceBand how far a price may be from the previous one, as a fraction of it; null for no
 *     limit
 * @param idleCashWorkingDays null if idle cash is never returned
 */
public record MarketRules(
    Money standardFee,
    StandardFeeAt standardFeeAt,
    BigDecimal executionFeeRate,
    Money transferFee,
    Price tick,
    PriceCandidates priceCandidates,
    @Nullable BigDecimal priceBand,
    @Nullable Integer idleCashWorkingDays,
    DayOfWeek tradingDay,
    LocalTime tradingTime,
    int weeksBetweenRounds,
    List<LocalDate> addedHolidays,
    List<LocalDate> removedHolidays) {

  public static final MarketRules DEFAULTS =
      new MarketRules(
          Money.parse("5.00"),
          StandardFeeAt.FIRST_EXECUTION,
          new BigDecimal("0.003"),
          Money.parse("50.00"),
          new Price(1),
          PriceCandidates.LIMIT_PRICES,
          null,
          5,
          DayOfWeek.WEDNESDAY,
          LocalTime.of(14, 0),
          1,
          List.of(),
          List.of());

  public MarketRules {
    addedHolidays = List.copyOf(addedHolidays);
    removedHolidays = List.copyOf(removedHolidays);
  }

  public WorkingDays workingDays() {
    return new WorkingDays(addedHolidays, removedHolidays);
  }

  public Fees fees() {
    return new Fees(standardFee, executionFeeRate);
  }

  /** These rules, with the named settings taken from {@code other}. */
  public MarketRules with(Collection<String> settings, MarketRules other) {
    Function<String, MarketRules> from = setting -> settings.contains(setting) ? other : this;
    return new MarketRules(
        from.apply("standardFee").standardFee,
        from.apply("standardFeeAt").standardFeeAt,
        from.apply("executionFeeRate").executionFeeRate,
        from.apply("transferFee").transferFee,
        from.apply("tick").tick,
        from.apply("priceCandidates").priceCandidates,
        from.apply("priceBand").priceBand,
        from.apply("idleCashWorkingDays").idleCashWorkingDays,
        from.apply("tradingDay").tradingDay,
        from.apply("tradingTime").tradingTime,
        from.apply("weeksBetweenRounds").weeksBetweenRounds,
        from.apply("addedHolidays").addedHolidays,
        from.apply("removedHolidays").removedHolidays);
  }
}
