package dev.uncross.command.market.state;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.format.Json;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.temporal.ChronoUnit;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.node.ObjectNode;

/** The {@code rules} of a request: any of a market's settings, the others staying as they are. */
public final class RulesPatch {
  private static final int MAX_HOLIDAYS = 200;

  private RulesPatch() {}

  public static MarketRules applyTo(MarketRules rules, ObjectNode patch) {
    ObjectNode merged = Json.API.valueToTree(rules);
    merged.setAll(patch);
    try {
      return checked(Json.API.treeToValue(merged, MarketRules.class));
    } catch (JacksonException e) {
      throw Refusal.invalid("rules." + JsonErrors.describe(e));
    }
  }

  private static MarketRules checked(MarketRules rules) {
    fee("rules.standardFee", rules.standardFee());
    fee("rules.transferFee", rules.transferFee());
    Check.fraction("rules.executionFeeRate", rules.executionFeeRate());
    Check.positive("rules.tick", rules.tick().euros(), Check.MAX_PRICE);
    BigDecimal band = rules.priceBand();
    if (band != null) {
      Check.positive("rules.priceBand", band, BigDecimal.ONE);
      Check.fraction("rules.priceBand", band);
    }
    Integer idleDays = rules.idleCashWorkingDays();
    if (idleDays != null) {
      Check.between("rules.idleCashWorkingDays", idleDays, 1, 1000);
    }
    Check.between("rules.weeksBetweenRounds", rules.weeksBetweenRounds(), 1, 52);
    Check.that(
        rules.tradingDay().compareTo(DayOfWeek.FRIDAY) <= 0,
        "rules.tradingDay must be from MONDAY to FRIDAY.");
    Check.that(
        rules.tradingTime().isAfter(WorkingDays.START)
            && rules.tradingTime().equals(rules.tradingTime().truncatedTo(ChronoUnit.SECONDS)),
        "rules.tradingTime must be a whole second after 09:00, when the book reopens.");
    Check.that(
        rules.addedHolidays().size() <= MAX_HOLIDAYS
            && rules.removedHolidays().size() <= MAX_HOLIDAYS,
        "rules can add and remove at most " + MAX_HOLIDAYS + " holidays each.");
    return rules;
  }

  private static void fee(String field, Money fee) {
    Check.that(
        fee.signum() >= 0 && fee.euros().compareTo(Check.MAX_PRICE) <= 0,
        "%s must be from 0.00 to %s, not %s.".formatted(field, Check.MAX_PRICE, fee));
  }
}
