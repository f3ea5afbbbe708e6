package dev.uncross.command.market.state;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.uncross.command.market.state.MarketCommand.AnnounceRuleChange;
import dev.uncross.command.market.state.MarketCommand.ApplyRuleChange;
import dev.uncross.command.market.state.MarketCommand.CancelDividend;
import dev.uncross.command.market.state.MarketCommand.CloseBook;
import dev.uncross.command.market.state.MarketCommand.CompleteIdleCashReview;
import dev.uncross.command.market.state.MarketCommand.CompleteRound;
import dev.uncross.command.market.state.MarketCommand.CreateMarket;
import dev.uncross.command.market.state.MarketCommand.DeclareDividend;
import dev.uncross.command.market.state.MarketCommand.EndMonth;
import dev.uncross.command.market.state.MarketCommand.IssueInvoiceNumber;
import dev.uncross.command.market.state.MarketCommand.NoteFunding;
import dev.uncross.command.market.state.MarketCommand.OpenBook;
import dev.uncross.command.market.state.MarketCommand.RecordPrice;
import dev.uncross.command.market.state.MarketCommand.ResumeMarket;
import dev.uncross.command.market.state.MarketCommand.RunRound;
import dev.uncross.command.market.state.MarketCommand.SetTechnicalMidPrice;
import dev.uncross.command.market.state.MarketCommand.StartScheduledRound;
import dev.uncross.command.market.state.MarketCommand.SuspendMarket;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.Validity;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendFundingChanged;
import dev.uncross.shared.market.MarketEvent.IdleCashReviewed;
import dev.uncross.shared.market.MarketEvent.InvoiceNumberIssued;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.MarketResumed;
import dev.uncross.shared.market.MarketEvent.MarketSuspended;
import dev.uncross.shared.market.MarketEvent.MonthEnded;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.market.MarketEvent.TechnicalMidPriceSet;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.RoundSlot;
import dev.uncross.shared.market.Schedule;
import dev.uncross.shared.market.SkipReason;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.CreationPolicy;
import org.jspecify.annotations.Nullable;

/** A market's rules, phase, previous price and next due times. It never holds the orders. */
public class Market {
  private static final int NOTICE_DAYS = 30;

  @AggregateIdentifier @Nullable String stream;
  private @Nullable MarketState state;

  @CommandHandler
  @CreationPolicy(AggregateCreationPolicy.CREATE_IF_MISSING)
  void handle(CreateMarket command) {
    if (stream != null) {
      throw new Refusal(Code.ALREADY_EXISTS, "Market " + command.marketId() + " already exists.");
    }
    apply(
        new MarketCreated(
            command.marketId(),
            command.name(),
            command.isin(),
            command.custodianIbanRef(),
            command.technicalMidPrice(),
            command.rules(),
            Schedule.first(command.now(), command.rules()),
            command.now()));
  }

  @CommandHandler
  void handle(MarketCommand.Note command) {
    apply(command.fact());
  }

  @CommandHandler
  void handle(SetTechnicalMidPrice command) {
    // A running round keeps the reference price that it started with.
    requirePhase("set the technical mid price", Phase.OPEN, Phase.CLOSED, Phase.AWAITING_OPEN);
    apply(new TechnicalMidPriceSet(command.marketId(), command.price(), command.now()));
  }

  @CommandHandler
  void handle(CloseBook command) {
    requirePhase("close the book", Phase.OPEN);
    apply(new BookClosed(command.marketId(), command.reason(), command.now()));
  }

  @CommandHandler
  void handle(OpenBook command) {
    requirePhase("open the book", Phase.CLOSED, Phase.AWAITING_OPEN);
    apply(new BookOpened(command.marketId(), command.reason(), command.now()));
  }

  @CommandHandler
  RoundStarted handle(RunRound command) {
    Trading.requireNotSuspended(state());
    requirePhase("run a round", Phase.CLOSED);
    return startRound(command.now(), state().schedule().nextRound(), command.now());
  }

  @CommandHandler
  void handle(StartScheduledRound command) {
    RoundSlot slot = state().schedule().nextRound();
    if (command.now().isBefore(slot.at()) || state().phase() == Phase.IN_ROUND) {
      return;
    }
    RoundSlot next = slot.next(state().rules());
    boolean suspended = state().suspension() != null;
    if (suspended || state().phase() == Phase.AWAITING_OPEN) {
      apply(
          new RoundSkipped(
              command.marketId(),
              slot.at(),
              suspended ? SkipReason.MARKET_SUSPENDED : SkipReason.BOOK_NOT_OPENED,
              next,
              command.now()));
      return;
    }
    if (state().phase() == Phase.OPEN) {
      apply(new BookClosed(command.marketId(), null, command.now()));
    }
    startRound(slot.at(), next, command.now());
  }

  @CommandHandler
  void handle(RecordPrice command) {
    apply(
        new RoundPriced(
            command.marketId(),
            runningRound(/* priced= */ false).number(),
            command.pricing(),
            state().references(),
            command.orders(),
            command.executions(),
            command.chunks(),
            state().nextInvoiceNumber(),
            command.now()));
  }

  @CommandHandler
  void handle(CompleteRound command) {
    MarketState.Round round = runningRound(/* priced= */ true);
    Instant opensAt = Schedule.openingAfter(round.roundAt(), state().rules());
    apply(
        new RoundSettled(
            command.marketId(), round.number(), opensAt, command.checkpoint(), command.now()));
  }

  @CommandHandler
  void handle(EndMonth command) {
    Instant midnight = state().schedule().nextExpiryAt();
    LocalDate lastDay = Amsterdam.dateOf(midnight).minusDays(1);
    apply(
        new MonthEnded(command.marketId(), lastDay, Validity.nextExpiry(midnight), command.now()));
  }

  @CommandHandler
  void handle(CompleteIdleCashReview command) {
    Instant dueAt = requireNonNull(state().schedule().nextIdleCashAt());
    apply(
        new IdleCashReviewed(
            command.marketId(),
            dueAt,
            Schedule.idleCashAfter(dueAt, state().rules()),
            command.now()));
  }

  @CommandHandler
  long handle(IssueInvoiceNumber command) {
    long number = state().nextInvoiceNumber();
    apply(new InvoiceNumberIssued(command.marketId(), number, command.now()));
    return number;
  }

  @CommandHandler
  RuleChangeAnnounced handle(AnnounceRuleChange command) {
    LocalDate date = command.effectiveDate();
    LocalDate earliest = Amsterdam.dateOf(command.now()).plusDays(NOTICE_DAYS);
    if (date != null && date.isBefore(earliest)) {
      throw new Refusal(
          Code.NOTICE_TOO_SHORT,
          "Members get %s days' notice, so the earliest effective date is %s, not %s."
              .formatted(NOTICE_DAYS, earliest, date),
          "1.6");
    }
    var change =
        new RuleChangeAnnounced(
            command.marketId(),
            command.ruleChangeId(),
            command.settings(),
            command.values(),
            date == null ? command.now() : Amsterdam.startOf(date),
            command.urgentGround(),
            command.now());
    apply(change);
    if (date == null && state().phase() != Phase.IN_ROUND) {
      handle(new ApplyRuleChange(command.marketId(), change, command.now()));
    }
    return change;
  }

  @CommandHandler
  void handle(ApplyRuleChange command) {
    RuleChangeAnnounced change = command.change();
    MarketRules rules = state().rules().with(change.settings(), change.values());
    Schedule before = state().schedule();
    var schedule =
        new Schedule(
            before.nextRound().under(rules, change.effectiveAt()),
            before.opensAt() == null
                ? null
                : Schedule.openingAfter(requireNonNull(state().lastRound()).roundAt(), rules),
            before.nextExpiryAt(),
            Schedule.idleCashAfter(change.effectiveAt(), rules));
    apply(
        new RulesChanged(
            command.marketId(), change.ruleChangeId(), rules, schedule, command.now()));
  }

  @CommandHandler
  void handle(SuspendMarket command) {
    Trading.requireNotSuspended(state());
    apply(new MarketSuspended(command.marketId(), command.reason(), command.now()));
  }

  @CommandHandler
  void handle(ResumeMarket command) {
    if (state().suspension() == null) {
      throw new Refusal(Code.WRONG_PHASE, "The market is not suspended.");
    }
    apply(new MarketResumed(command.marketId(), command.now()));
  }

  @CommandHandler
  int handle(DeclareDividend command) {
    int number = state().dividends() + 1;
    apply(
        new DividendDeclared(
            command.marketId(),
            number,
            command.terms(),
            command.whenFunded(),
            command.payOut(),
            command.now()));
    return number;
  }

  @CommandHandler
  void handle(NoteFunding command) {
    if (state().pending().dividends().stream()
        .anyMatch(
            dividend -> dividend.number() == command.dividend() && dividend.funded() != null)) {
      apply(
          new DividendFundingChanged(
              command.marketId(), command.dividend(), command.funded(), command.now()));
    }
  }

  @CommandHandler
  void handle(CancelDividend command) {
    if (command.chunksPaid() > 0) {
      // Taking it back may cancel bids.
      requirePhase("cancel a paid dividend", Phase.OPEN, Phase.CLOSED, Phase.AWAITING_OPEN);
    }
    apply(
        new DividendCancelled(
            command.marketId(),
            command.dividend(),
            command.chunksPaid(),
            command.reasonRef(),
            command.now()));
  }

  @EventSourcingHandler
  void on(MarketEvent event) {
    restore(MarketState.fold(state, event));
  }

  @EventSourcingHandler
  void restore(MarketState snapshot) {
    stream = Streams.market(snapshot.marketId());
    state = snapshot;
  }

  private RoundStarted startRound(Instant roundAt, RoundSlot next, Instant now) {
    MarketState.Round last = state().lastRound();
    var started =
        new RoundStarted(
            state().marketId(), last == null ? 1 : last.number() + 1, roundAt, next, now);
    apply(started);
    return started;
  }

  private MarketState.Round runningRound(boolean priced) {
    MarketState.Round round = state().lastRound();
    if (state().phase() != Phase.IN_ROUND || round == null || round.priced() != priced) {
      throw new IllegalStateException("No round of " + stream + " is at that step: " + round);
    }
    return round;
  }

  private void requirePhase(String action, Phase... allowed) {
    if (!List.of(allowed).contains(state().phase())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "To %s the market must be %s, but it is %s."
              .formatted(
                  action,
                  Arrays.stream(allowed).map(Phase::name).collect(joining(" or ")),
                  state().phase()),
          "5.2");
    }
  }

  private MarketState state() {
    return requireNonNull(state);
  }
}
