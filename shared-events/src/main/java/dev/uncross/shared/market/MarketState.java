package dev.uncross.shared.market;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.InvoiceNumberIssued;
import dev.uncross.shared.market.MarketEvent.IssuedCertificatesSet;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.MarketResumed;
import dev.uncross.shared.market.MarketEvent.MarketSuspended;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.OrderLimitsSet;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.market.MarketEvent.TechnicalMidPriceSet;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.OrderLimits;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A market after some of its events.
 *
 * @param lastRound the running round or else the latest; null before the first
 * @param dividends how many have been declared
 * @param issuedCertificates null unless the operator has set it
 * @param custodianName null while the custodian's account is taken to be in the venue's name
 */
public record MarketState(
    String marketId,
    String name,
    @Nullable String isin,
    String custodianIbanRef,
    MarketRules rules,
    Phase phase,
    Schedule schedule,
    ReferencePrices references,
    @Nullable Round lastRound,
    long nextInvoiceNumber,
    int dividends,
    List<String> excludedMembers,
    Pending pending,
    @Nullable Long issuedCertificates,
    @Nullable MarketSuspension suspension,
    OrderLimits orderLimits,
    @Nullable String custodianName) {
  /** With the custodian's account in the venue's name. */
  public MarketState(
      String marketId,
      String name,
      @Nullable String isin,
      String custodianIbanRef,
      MarketRules rules,
      Phase phase,
      Schedule schedule,
      ReferencePrices references,
      @Nullable Round lastRound,
      long nextInvoiceNumber,
      int dividends,
      List<String> excludedMembers,
      Pending pending,
      @Nullable Long issuedCertificates,
      @Nullable MarketSuspension suspension,
      OrderLimits orderLimits) {
    this(
        marketId,
        name,
        isin,
        custodianIbanRef,
        rules,
        phase,
        schedule,
        references,
        lastRound,
        nextInvoiceNumber,
        dividends,
        excludedMembers,
        pending,
        issuedCertificates,
        suspension,
        orderLimits,
        null);
  }

  /** Without a number issued, a suspension or order limits. */
  public MarketState(
      String marketId,
      String name,
      @Nullable String isin,
      String custodianIbanRef,
      MarketRules rules,
      Phase phase,
      Schedule schedule,
      ReferencePrices references,
      @Nullable Round lastRound,
      long nextInvoiceNumber,
      int dividends,
      List<String> excludedMembers,
      Pending pending) {
    this(
        marketId,
        name,
        isin,
        custodianIbanRef,
        rules,
        phase,
        schedule,
        references,
        lastRound,
        nextInvoiceNumber,
        dividends,
        excludedMembers,
        pending,
        null,
        null,
        OrderLimits.NONE);
  }

  /** How far a round has come. */
  public record Round(int number, Instant roundAt, boolean priced) {}

  /** Applies an event to a market, or to nothing if the event is the market's first. */
  public static MarketState fold(@Nullable MarketState market, MarketEvent event) {
    if (!(event instanceof MarketCreated created)) {
      return requireNonNull(market, "A market begins with MarketCreated").after(event);
    }
    return new MarketState(
        created.marketId(),
        created.name(),
        created.isin(),
        created.custodianIbanRef(),
        created.rules(),
        Phase.OPEN,
        created.schedule(),
        new ReferencePrices(null, created.technicalMidPrice()),
        null,
        1,
        0,
        List.of(),
        Pending.NOTHING);
  }

  /** The cut-off holds to the instant, also when nobody has closed the book yet (rule 5.2(3)). */
  public boolean isOpenAt(Instant now) {
    return phase == Phase.OPEN && now.isBefore(schedule.nextRound().at());
  }

  /** Whether this round is running. */
  public boolean isIn(int round) {
    return phase == Phase.IN_ROUND && lastRound != null && lastRound.number() == round;
  }

  /**
   * When the next round will really be held, given the rule changes that take effect before it, and
   * that a round is skipped until the book has reopened. A suspension is taken to have ended by
   * then.
   */
  public Instant expectedRoundAt() {
    MarketRules coming = rules;
    RoundSlot slot = schedule.nextRound();
    Instant reopening = phase == Phase.IN_ROUND ? reopeningUnder(rules) : schedule.opensAt();
    for (RuleChangeAnnounced change : announcedInOrder()) {
      while (isSkipped(slot, reopening) && slot.at().isBefore(change.effectiveAt())) {
        slot = slot.next(coming);
      }
      if (change.effectiveAt().isAfter(slot.at())) {
        break;
      }
      coming = coming.with(change.settings(), change.values());
      slot = slot.under(coming, change.effectiveAt());
      if (reopening != null && !reopening.isBefore(change.effectiveAt())) {
        reopening = reopeningUnder(coming);
      }
    }
    while (isSkipped(slot, reopening)) {
      slot = slot.next(coming);
    }
    return slot.at();
  }

  /** The rules that will be in force at a time, as far as they have been announced. */
  public MarketRules rulesAt(Instant time) {
    MarketRules coming = rules;
    for (RuleChangeAnnounced change : announcedInOrder()) {
      coming =
          change.effectiveAt().isAfter(time)
              ? coming
              : coming.with(change.settings(), change.values());
    }
    return coming;
  }

  private List<RuleChangeAnnounced> announcedInOrder() {
    return pending.ruleChanges().stream()
        .sorted(comparing(RuleChangeAnnounced::effectiveAt))
        .toList();
  }

  private Instant reopeningUnder(MarketRules those) {
    return Schedule.openingAfter(requireNonNull(lastRound).roundAt(), those);
  }

  private static boolean isSkipped(RoundSlot slot, @Nullable Instant reopening) {
    return reopening != null && !reopening.isBefore(slot.at());
  }

  private MarketState after(MarketEvent event) {
    return new MarketState(
        marketId,
        name,
        isin,
        event instanceof CustodianIbanChanged changed ? changed.ibanRef() : custodianIbanRef,
        event instanceof RulesChanged changed ? changed.rules() : rules,
        phaseAfter(event),
        schedule.after(event),
        referencesAfter(event),
        roundAfter(event),
        invoiceNumberAfter(event),
        event instanceof DividendDeclared declared ? declared.dividend() : dividends,
        event instanceof MemberExcluded excluded
            ? Pending.with(excludedMembers, excluded.memberId())
            : excludedMembers,
        pending.after(event),
        issuedAfter(event),
        suspensionAfter(event),
        event instanceof OrderLimitsSet set ? set.limits() : orderLimits,
        event instanceof MarketEvent.CustodianNamed named ? named.name() : custodianName);
  }

  private @Nullable Long issuedAfter(MarketEvent event) {
    if (event instanceof MarketEvent.OfferingScheduled offering && issuedCertificates != null) {
      return issuedCertificates + offering.issuedChange();
    }
    return event instanceof IssuedCertificatesSet set
        ? Long.valueOf(set.certificates())
        : issuedCertificates;
  }

  private @Nullable MarketSuspension suspensionAfter(MarketEvent event) {
    if (event instanceof MarketSuspended suspended) {
      return new MarketSuspension(suspended.reason(), suspended.at());
    }
    return event instanceof MarketResumed ? null : suspension;
  }

  private Phase phaseAfter(MarketEvent event) {
    if (event instanceof BookOpened) {
      return Phase.OPEN;
    } else if (event instanceof BookClosed) {
      return Phase.CLOSED;
    } else if (event instanceof RoundStarted) {
      return Phase.IN_ROUND;
    }
    return event instanceof RoundSettled ? Phase.AWAITING_OPEN : phase;
  }

  private ReferencePrices referencesAfter(MarketEvent event) {
    if (event instanceof TechnicalMidPriceSet set) {
      return new ReferencePrices(references.previousPrice(), set.price());
    } else if (event instanceof RoundPriced priced && priced.pricing().price() != null) {
      return new ReferencePrices(priced.pricing().price(), references.technicalMidPrice());
    } else if (event instanceof RoundRevoked revoked) {
      return new ReferencePrices(revoked.previousPrice(), references.technicalMidPrice());
    }
    return references;
  }

  private @Nullable Round roundAfter(MarketEvent event) {
    if (event instanceof RoundStarted started) {
      return new Round(started.round(), started.roundAt(), false);
    } else if (event instanceof RoundPriced priced) {
      return new Round(priced.round(), requireNonNull(lastRound).roundAt(), true);
    }
    return lastRound;
  }

  private long invoiceNumberAfter(MarketEvent event) {
    if (event instanceof RoundPriced priced) {
      return priced.firstInvoiceNumber() + priced.executions();
    } else if (event instanceof RoundRevoked revoked) {
      return revoked.firstCreditNoteNumber() + revoked.executions();
    } else if (event instanceof MarketEvent.OfferingScheduled offering) {
      return nextInvoiceNumber + offering.invoices();
    }
    return event instanceof InvoiceNumberIssued issued ? issued.number() + 1 : nextInvoiceNumber;
  }
}
