package dev.uncross.command.market.rulechange;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds what is probably a slip in a rule change, by the market as it stood before the
 * announcement.
 */
record RuleSlips(MarketState market, RuleChangeAnnounced change) {
  private static final BigDecimal TWICE = BigDecimal.valueOf(2);

  List<String> warnings() {
    return Stream.of(
            farFee("standardFee", rules -> rules.standardFee().euros(), BigDecimal::toPlainString),
            farFee("transferFee", rules -> rules.transferFee().euros(), BigDecimal::toPlainString),
            farFee(
                "executionFeeRate",
                MarketRules::executionFeeRate,
                rate -> rate.movePointRight(2).stripTrailingZeros().toPlainString() + "%"),
            holidays("addedHolidays", MarketRules::addedHolidays),
            holidays("removedHolidays", MarketRules::removedHolidays),
            clashes())
        .flatMap(texts -> texts)
        .toList();
  }

  /** More than twice, or less than half. */
  private Stream<String> farFee(
      String setting, Function<MarketRules, BigDecimal> fee, Function<BigDecimal, String> words) {
    BigDecimal today = fee.apply(market.rules());
    BigDecimal coming = fee.apply(change.values());
    return today.max(coming).compareTo(today.min(coming).multiply(TWICE)) > 0
        ? Stream.of(
            "%s would be %s, which is far from today's %s."
                .formatted(setting, words.apply(coming), words.apply(today)))
        : Stream.empty();
  }

  /** A change replaces the whole list, and only from its own effective date. */
  private Stream<String> holidays(String setting, Function<MarketRules, List<LocalDate>> dates) {
    if (!change.settings().contains(setting)) {
      return Stream.empty();
    }
    LocalDate from = Amsterdam.dateOf(change.effectiveAt());
    List<LocalDate> named = dates.apply(change.values());
    List<LocalDate> announced =
        Stream.concat(
                Stream.of(market.rules()),
                othersThatTouch(setting)
                    .filter(other -> !other.effectiveAt().isAfter(change.effectiveAt()))
                    .map(RuleChangeAnnounced::values))
            .flatMap(rules -> dates.apply(rules).stream())
            .toList();
    return Stream.concat(
        announced.stream()
            .filter(day -> !day.isBefore(from) && !named.contains(day))
            .map(
                day ->
                    "%s drops %s, which has been announced. The list replaces the earlier one, so name that date again to keep it."
                        .formatted(setting, day)),
        named.stream()
            .filter(day -> day.isBefore(from) && !announced.contains(day))
            .map(
                day ->
                    "%s names %s, but the change takes effect only on %s."
                        .formatted(setting, day, from)));
  }

  private Stream<String> clashes() {
    return change.settings().stream()
        .flatMap(
            setting ->
                othersThatTouch(setting)
                    .map(
                        other ->
                            "Rule change %s sets %s too, on %s. %s"
                                .formatted(
                                    other.ruleChangeId(),
                                    setting,
                                    Amsterdam.dateOf(other.effectiveAt()),
                                    other.effectiveAt().isAfter(change.effectiveAt())
                                        ? "It will then overwrite this change, unless it is withdrawn."
                                        : "It still takes effect first, unless it is withdrawn.")));
  }

  private Stream<RuleChangeAnnounced> othersThatTouch(String setting) {
    return market.pending().ruleChanges().stream()
        .filter(other -> other.settings().contains(setting));
  }
}
