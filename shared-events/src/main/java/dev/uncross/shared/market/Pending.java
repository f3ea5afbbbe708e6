package dev.uncross.shared.market;

import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.MemberOrdersCancelled;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a market has announced and not yet carried out, each in the order of announcement. */
public record Pending(
    List<RuleChangeAnnounced> ruleChanges,
    List<MemberExcluded> exclusions,
    List<Dividend> dividends) {

  static final Pending NOTHING = new Pending(List.of(), List.of(), List.of());

  /** A dividend that is not paid yet; {@code recorded} is null until its record time. */
  public record Dividend(int number, DividendTerms terms, @Nullable DividendRecorded recorded) {}

  Pending after(MarketEvent event) {
    return new Pending(ruleChangesAfter(event), exclusionsAfter(event), dividendsAfter(event));
  }

  private List<RuleChangeAnnounced> ruleChangesAfter(MarketEvent event) {
    if (event instanceof RuleChangeAnnounced announced) {
      return with(ruleChanges, announced);
    } else if (event instanceof RulesChanged changed) {
      return without(ruleChanges, change -> change.ruleChangeId().equals(changed.ruleChangeId()));
    }
    return ruleChanges;
  }

  private List<MemberExcluded> exclusionsAfter(MarketEvent event) {
    if (event instanceof MemberExcluded excluded) {
      return with(exclusions, excluded);
    } else if (event instanceof MemberOrdersCancelled done) {
      return without(exclusions, excluded -> excluded.memberId().equals(done.memberId()));
    }
    return exclusions;
  }

  private List<Dividend> dividendsAfter(MarketEvent event) {
    if (event instanceof DividendDeclared declared) {
      return with(dividends, new Dividend(declared.dividend(), declared.terms(), null));
    } else if (event instanceof DividendRecorded recorded) {
      return dividends.stream()
          .map(
              d ->
                  d.number() == recorded.dividend()
                      ? new Dividend(d.number(), d.terms(), recorded)
                      : d)
          .toList();
    } else if (event instanceof DividendCompleted completed) {
      return without(dividends, dividend -> dividend.number() == completed.dividend());
    }
    return dividends;
  }

  static <T> List<T> with(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }

  private static <T> List<T> without(List<T> list, Predicate<T> gone) {
    return list.stream().filter(gone.negate()).toList();
  }
}
