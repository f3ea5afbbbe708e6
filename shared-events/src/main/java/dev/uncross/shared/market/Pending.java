package dev.uncross.shared.market;

import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.market.MarketEvent.CancellationCompleted;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendFundingChanged;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.DividendUndone;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.MemberOrdersCancelled;
import dev.uncross.shared.market.MarketEvent.RevocationCompleted;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a market has announced and not yet carried out, each in the order of announcement. */
public record Pending(
    List<RuleChangeAnnounced> ruleChanges,
    List<MemberExcluded> exclusions,
    List<Dividend> dividends,
    List<DividendCancelled> takeBacks,
    List<CancellationOrdered> cancellations,
    @Nullable RoundRevoked revocation,
    List<MarketEvent.OfferingScheduled> offerings) {
  /** Without a round to undo, or an offering. */
  public Pending(
      List<RuleChangeAnnounced> ruleChanges,
      List<MemberExcluded> exclusions,
      List<Dividend> dividends,
      List<DividendCancelled> takeBacks,
      List<CancellationOrdered> cancellations) {
    this(ruleChanges, exclusions, dividends, takeBacks, cancellations, null, List.of());
  }

  /** Without a dividend to take back or orders to cancel. */
  public Pending(
      List<RuleChangeAnnounced> ruleChanges,
      List<MemberExcluded> exclusions,
      List<Dividend> dividends) {
    this(ruleChanges, exclusions, dividends, List.of(), List.of());
  }

  static final Pending NOTHING = new Pending(List.of(), List.of(), List.of());

  /** An announced change that has neither taken effect nor been withdrawn. */
  public Optional<RuleChangeAnnounced> ruleChange(String ruleChangeId) {
    return ruleChanges.stream()
        .filter(change -> change.ruleChangeId().equals(ruleChangeId))
        .findAny();
  }

  /**
   * A dividend that is not paid yet.
   *
   * @param recorded null until its record time
   * @param funded the issuer's money so far; null unless the payment waits for it
   */
  public record Dividend(
      int number,
      DividendTerms terms,
      @Nullable DividendRecorded recorded,
      @Nullable Money funded) {
    /** One that is paid on time in any case. */
    public Dividend(int number, DividendTerms terms, @Nullable DividendRecorded recorded) {
      this(number, terms, recorded, null);
    }

    public boolean awaitsFunding() {
      return funded != null && recorded != null && funded.isLessThan(recorded.gross());
    }
  }

  Pending after(MarketEvent event) {
    return new Pending(
        ruleChangesAfter(event),
        exclusionsAfter(event),
        dividendsAfter(event),
        takeBacksAfter(event),
        cancellationsAfter(event),
        revocationAfter(event),
        offeringsAfter(event));
  }

  private List<MarketEvent.OfferingScheduled> offeringsAfter(MarketEvent event) {
    if (!(event instanceof MarketEvent.OfferingScheduled next)) {
      return offerings;
    }
    List<MarketEvent.OfferingScheduled> others =
        without(offerings, each -> each.offering() == next.offering());
    return next.dueAt() == null ? others : with(others, next);
  }

  private @Nullable RoundRevoked revocationAfter(MarketEvent event) {
    if (event instanceof RoundRevoked revoked) {
      return revoked;
    }
    return event instanceof RevocationCompleted ? null : revocation;
  }

  private List<CancellationOrdered> cancellationsAfter(MarketEvent event) {
    if (event instanceof CancellationOrdered ordered) {
      return with(cancellations, ordered);
    }
    return event instanceof CancellationCompleted
        ? cancellations.stream().skip(1).toList()
        : cancellations;
  }

  private List<RuleChangeAnnounced> ruleChangesAfter(MarketEvent event) {
    if (event instanceof RuleChangeAnnounced announced) {
      return with(ruleChanges, announced);
    } else if (event instanceof RulesChanged changed) {
      return without(ruleChanges, change -> change.ruleChangeId().equals(changed.ruleChangeId()));
    } else if (event instanceof RuleChangeWithdrawn withdrawn) {
      return without(ruleChanges, change -> change.ruleChangeId().equals(withdrawn.ruleChangeId()));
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
      return with(
          dividends,
          new Dividend(
              declared.dividend(),
              declared.terms(),
              null,
              declared.whenFunded() ? Money.ZERO : null));
    } else if (event instanceof DividendRecorded recorded) {
      return changing(
          recorded.dividend(), d -> new Dividend(d.number(), d.terms(), recorded, d.funded()));
    } else if (event instanceof DividendFundingChanged funding) {
      return changing(
          funding.dividend(),
          d -> new Dividend(d.number(), d.terms(), d.recorded(), funding.funded()));
    } else if (event instanceof DividendCompleted completed) {
      return without(dividends, dividend -> dividend.number() == completed.dividend());
    } else if (event instanceof DividendCancelled cancelled) {
      return without(dividends, dividend -> dividend.number() == cancelled.dividend());
    }
    return dividends;
  }

  private List<Dividend> changing(int number, UnaryOperator<Dividend> change) {
    return dividends.stream().map(d -> d.number() == number ? change.apply(d) : d).toList();
  }

  private List<DividendCancelled> takeBacksAfter(MarketEvent event) {
    if (event instanceof DividendCancelled cancelled && cancelled.chunks() > 0) {
      return with(takeBacks, cancelled);
    } else if (event instanceof DividendUndone undone) {
      return without(takeBacks, cancelled -> cancelled.dividend() == undone.dividend());
    }
    return takeBacks;
  }

  static <T> List<T> with(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }

  private static <T> List<T> without(List<T> list, Predicate<T> gone) {
    return list.stream().filter(gone.negate()).toList();
  }
}
