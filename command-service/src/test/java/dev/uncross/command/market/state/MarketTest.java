package dev.uncross.command.market.state;

import static dev.uncross.command.Given.CLOSED;
import static dev.uncross.command.Given.CREATED;
import static dev.uncross.command.Given.M;
import static dev.uncross.command.Given.MONDAY;
import static dev.uncross.command.Given.NEXT_WEEK;
import static dev.uncross.command.Given.STARTED;
import static dev.uncross.command.Given.WEDNESDAY;
import static dev.uncross.command.Given.refusal;

import dev.uncross.command.Given;
import dev.uncross.command.market.state.MarketCommand.AnnounceRuleChange;
import dev.uncross.command.market.state.MarketCommand.CreateMarket;
import dev.uncross.command.market.state.MarketCommand.IssueInvoiceNumber;
import dev.uncross.command.market.state.MarketCommand.OpenBook;
import dev.uncross.command.market.state.MarketCommand.RunRound;
import dev.uncross.command.market.state.MarketCommand.StartScheduledRound;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.axonframework.test.aggregate.AggregateTestFixture;
import org.junit.jupiter.api.Test;

class MarketTest {

  private final AggregateTestFixture<Market> market = new AggregateTestFixture<>(Market.class);

  @Test
  void aMarketIsCreatedOnce() {
    var create = new CreateMarket(M, "Market", null, "ref", null, MarketRules.DEFAULTS, MONDAY);
    market.givenNoPriorActivity().when(create).expectEvents(CREATED);
    market.given(CREATED).when(create).expectException(refusal(Code.ALREADY_EXISTS));
  }

  @Test
  void theScheduledRoundClosesTheBookFirstAndNeverStartsEarlyOrTwice() {
    market
        .given(CREATED)
        .when(new StartScheduledRound(M, WEDNESDAY.minusMillis(1)))
        .expectNoEvents();
    market.given(CREATED).when(new StartScheduledRound(M, WEDNESDAY)).expectEvents(CLOSED, STARTED);
    market
        .given(CREATED, CLOSED, STARTED)
        .when(new StartScheduledRound(M, WEDNESDAY))
        .expectNoEvents();
  }

  @Test
  void theOperatorsRoundNeedsAClosedBookAndLeavesTheScheduleAlone() {
    market.given(CREATED).when(new RunRound(M, MONDAY)).expectException(refusal(Code.WRONG_PHASE));
    market
        .given(CREATED, new BookClosed(M, "early", MONDAY))
        .when(new RunRound(M, MONDAY))
        .expectEvents(new RoundStarted(M, 1, MONDAY, CREATED.schedule().nextRound(), MONDAY));
  }

  @Test
  void aRoundIsSkippedIfTheBookHasNotBeenOpenSinceTheLast() {
    market
        .given(CREATED, CLOSED, STARTED, Given.priced(0), Given.SETTLED)
        .when(new StartScheduledRound(M, NEXT_WEEK.at()))
        .expectEvents(
            new RoundSkipped(
                M, NEXT_WEEK.at(), NEXT_WEEK.next(MarketRules.DEFAULTS), NEXT_WEEK.at()));
  }

  @Test
  void theBookCannotBeOpenedDuringARound() {
    market
        .given(CREATED, CLOSED, STARTED)
        .when(new OpenBook(M, "why", WEDNESDAY))
        .expectException(refusal(Code.WRONG_PHASE));
  }

  @Test
  void invoiceNumbersCarryOnAfterARoundsExecutions() {
    market
        .given(CREATED, CLOSED, STARTED, Given.priced(1))
        .when(new IssueInvoiceNumber(M, WEDNESDAY))
        .expectResultMessagePayload(3L);
  }

  @Test
  void noticeIsThirtyDays() {
    market
        .given(CREATED)
        .when(change(LocalDate.of(2027, 2, 2), null))
        .expectException(refusal(Code.NOTICE_TOO_SHORT));
    market
        .given(CREATED)
        .when(change(LocalDate.of(2027, 2, 3), null))
        .expectEvents(announced(Instant.parse("2027-02-02T23:00:00Z"), null));
  }

  @Test
  void anUrgentChangeWaitsOnlyForARunningRound() {
    market
        .given(CREATED)
        .when(change(null, "law"))
        .expectEvents(
            announced(MONDAY, "law"),
            new RulesChanged(M, "c", MarketRules.DEFAULTS, CREATED.schedule(), MONDAY));
    market
        .given(CREATED, CLOSED, STARTED)
        .when(change(null, "law"))
        .expectEvents(announced(MONDAY, "law"));
  }

  private static AnnounceRuleChange change(LocalDate date, String ground) {
    return new AnnounceRuleChange(
        M, "c", List.of("tick"), MarketRules.DEFAULTS, date, ground, MONDAY);
  }

  private static RuleChangeAnnounced announced(Instant effectiveAt, String ground) {
    return new RuleChangeAnnounced(
        M, "c", List.of("tick"), MarketRules.DEFAULTS, effectiveAt, ground, MONDAY);
  }
}
