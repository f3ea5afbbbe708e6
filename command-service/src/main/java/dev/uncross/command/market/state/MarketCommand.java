package dev.uncross.command.market.state;

import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.Checkpoint;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Market} can be told. */
public sealed interface MarketCommand extends AggregateCommand {
  String marketId();

  @Override
  default String stream() {
    return Streams.market(marketId());
  }

  /** Adds a fact that was decided elsewhere, and that the market has no ground to refuse. */
  record Note(MarketEvent fact) implements MarketCommand {
    @Override
    public String marketId() {
      return fact.marketId();
    }
  }

  record CreateMarket(
      String marketId,
      String name,
      @Nullable String isin,
      String custodianIbanRef,
      @Nullable Price technicalMidPrice,
      MarketRules rules,
      Instant now)
      implements MarketCommand {}

  record SetTechnicalMidPrice(String marketId, Price price, Instant now) implements MarketCommand {}

  record CloseBook(String marketId, String reason, Instant now) implements MarketCommand {}

  /** Without a reason, it is the schedule that opens the book. */
  record OpenBook(String marketId, @Nullable String reason, Instant now) implements MarketCommand {}

  /** The operator's extra round. Answers with its {@code RoundStarted}. */
  record RunRound(String marketId, Instant now) implements MarketCommand {}

  record StartScheduledRound(String marketId, Instant now) implements MarketCommand {}

  record RecordPrice(
      String marketId, Pricing pricing, int orders, int executions, int chunks, Instant now)
      implements MarketCommand {}

  record CompleteRound(String marketId, Checkpoint checkpoint, Instant now)
      implements MarketCommand {}

  record EndMonth(String marketId, Instant now) implements MarketCommand {}

  record CompleteIdleCashReview(String marketId, Instant now) implements MarketCommand {}

  /** Answers with the number. */
  record IssueInvoiceNumber(String marketId, Instant now) implements MarketCommand {}

  /** Has either an effective date or an urgent ground. Answers with its announcement. */
  record AnnounceRuleChange(
      String marketId,
      String ruleChangeId,
      List<String> settings,
      MarketRules values,
      @Nullable LocalDate effectiveDate,
      @Nullable String urgentGround,
      Instant now)
      implements MarketCommand {}

  record ApplyRuleChange(String marketId, RuleChangeAnnounced change, Instant now)
      implements MarketCommand {}

  /** Answers with the dividend's number. */
  record DeclareDividend(
      String marketId, DividendTerms terms, boolean whenFunded, boolean payOut, Instant now)
      implements MarketCommand {}

  /** Does nothing unless the dividend waits for its funding. */
  record NoteFunding(String marketId, int dividend, Money funded, Instant now)
      implements MarketCommand {}

  record CancelDividend(
      String marketId, int dividend, int chunksPaid, String reasonRef, Instant now)
      implements MarketCommand {}

  record SuspendMarket(String marketId, String reason, Instant now) implements MarketCommand {}

  record ResumeMarket(String marketId, Instant now) implements MarketCommand {}
}
