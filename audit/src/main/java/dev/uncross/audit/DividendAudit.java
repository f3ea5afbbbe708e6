package dev.uncross.audit;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsPaid;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsTakenBack;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendFundingChanged;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.DividendUndone;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each holder at the record time gets the right dividend once, and gives it back once
 * if it is cancelled (rule 2.2(4)).
 */
final class DividendAudit {
  private static final String RULE = "2.2(4)";

  private final MarketAudit market;
  private final Map<Integer, Dividend> dividends = new HashMap<>();

  private int takingBack;

  /**
   * What must go straight on to a holder's bank with the next event: the account, the dividend and
   * the amount.
   */
  private @Nullable List<?> onward;

  private static final class Dividend {
    final DividendDeclared declared;
    final int revision;
    final Map<String, Entitlement> paid = new HashMap<>();
    @Nullable RecordAudit recorded;
    HoldingsAudit.@Nullable Point point;
    BigDecimal funded = BigDecimal.ZERO;

    /** The same as the market's own events have it. */
    BigDecimal noted = BigDecimal.ZERO;

    int chunksPaid;
    int chunksTakenBack;
    boolean undone;
    boolean completed;
    boolean cancelled;

    /** When it was last declared, funded or cancelled: nothing is due before that. */
    Instant changedAt;

    Dividend(DividendDeclared declared, int revision) {
      this.revision = revision;
      this.declared = declared;
      this.changedAt = declared.at();
    }

    @Nullable Instant due() {
      if (cancelled) {
        return completed && chunksPaid > 0 && !undone ? changedAt : null;
      } else if (completed
          || (recorded != null
              && declared.whenFunded()
              && noted.compareTo(recorded.totals.gross().euros()) < 0)) {
        return null;
      }
      return Collections.max(
          List.of(
              changedAt,
              recorded == null ? declared.terms().recordAt() : declared.terms().payAt()));
    }
  }

  DividendAudit(MarketAudit market) {
    this.market = market;
  }

  void finish() {
    sendOn(null);
  }

  /** When the next step of each is due, as far as that is fixed. */
  Stream<Instant> dueTimes() {
    return dividends.values().stream().map(Dividend::due).filter(Objects::nonNull);
  }

  /** Of those that are recorded and not cancelled. */
  Stream<HoldingsAudit.Point> standingPoints() {
    return dividends.values().stream()
        .filter(dividend -> !dividend.cancelled)
        .map(dividend -> dividend.point)
        .filter(Objects::nonNull);
  }

  /** What has been paid of those whose net total the issuer has not sent. */
  Stream<Entitlement> unfundedShares() {
    return dividends.values().stream()
        .filter(
            dividend ->
                !dividend.cancelled
                    && dividend.recorded != null
                    && dividend.funded.compareTo(
                            dividend
                                .recorded
                                .totals
                                .gross()
                                .euros()
                                .subtract(dividend.recorded.totals.tax().euros()))
                        < 0)
        .flatMap(dividend -> dividend.paid.values().stream());
  }

  boolean isTakingBack() {
    return takingBack > 0;
  }

  /** The issuer's money came in, or with a minus sign went out. */
  void fund(int number, BigDecimal amount) {
    Dividend dividend = dividend(number);
    dividend.funded = dividend.funded.add(amount);
    if (dividend.declared.whenFunded() && !dividend.completed && !dividend.cancelled) {
      market.counterparts.meet(fundingOf(number), amount);
    }
  }

  void accept(Event event) {
    sendOn(
        event instanceof CashWithdrawn sent && sent.dividend() != null
            ? List.of(sent.accountId(), sent.dividend(), sent.amount(), sent.idle())
            : null);
    if (event instanceof DividendDeclared declared) {
      market.findings.same(
          RULE, "the dividend's number", dividends.size() + 1, declared.dividend());
      market.findings.same(
          RULE,
          "whether it is paid before its record time",
          false,
          declared.terms().payAt().isBefore(declared.terms().recordAt()));
      dividends.put(declared.dividend(), new Dividend(declared, market.revision));
    } else if (event instanceof EntitlementsRecorded chunk) {
      recordOf(standing(chunk.dividend())).accept(chunk);
    } else if (event instanceof EntitlementsPaid chunk) {
      requireUpToDate(standing(chunk.dividend()));
      market.findings.same(
          RULE, "the chunk that is paid", ++standing(chunk.dividend()).chunksPaid, chunk.chunk());
    } else if (event instanceof DividendRecorded recorded) {
      record(standing(recorded.dividend()), recorded);
    } else if (event instanceof DividendFundingChanged funding) {
      Dividend dividend = standing(funding.dividend());
      market.counterparts.expect(
          fundingOf(funding.dividend()), funding.funded().euros().subtract(dividend.noted));
      dividend.noted = funding.funded().euros();
      dividend.changedAt = dividend.recorded == null ? dividend.changedAt : funding.at();
    } else if (event instanceof DividendPaid paid) {
      pay(standing(paid.dividend()), paid);
    } else if (event instanceof DividendCompleted completed) {
      Dividend dividend = standing(completed.dividend());
      market.findings.same(
          RULE,
          "the chunks that are paid",
          recordOf(dividend).totals.chunks(),
          dividend.chunksPaid);
      requireUpToDate(dividend);
      market.findings.same(
          RULE, "whether the dividend was complete before", false, dividend.completed);
      requireNone(recordOf(dividend).unpaid, "the dividend of account ");
      dividend.completed = true;
    } else {
      cancellation(event);
    }
  }

  private void pay(Dividend dividend, DividendPaid paid) {
    requireReached("the payment", dividend.declared.terms().payAt(), paid.at());
    BigDecimal gross = recordOf(dividend).totals.gross().euros();
    if (dividend.declared.whenFunded()
        && dividend.paid.isEmpty()
        && dividend.funded.compareTo(gross) < 0) {
      market.findings.add(RULE, fundingOf(paid.dividend()), "at least " + gross, dividend.funded);
    }
    var share = new Entitlement(paid.accountId(), paid.certificates(), paid.gross(), paid.tax());
    Entitlement due = recordOf(dividend).unpaid.remove(paid.accountId());
    market.findings.same(RULE, "the dividend of account " + paid.accountId(), due, share);
    dividend.paid.put(paid.accountId(), requireNonNullElse(due, share));
    AuditedAccount account = market.account(paid.accountId());
    BigDecimal free =
        paid.gross()
            .euros()
            .subtract(paid.tax().euros())
            .min(account.balance.subtract(account.reservedCash()));
    if (dividend.declared.payOut()
        && free.signum() > 0
        && account.ibanRef != null
        && !account.frozen) {
      onward = List.of(paid.accountId(), paid.dividend(), new Money(free), false);
    }
  }

  private void sendOn(@Nullable List<?> sent) {
    market.findings.same(RULE, "the payment that sends a dividend on", onward, sent);
    onward = null;
  }

  /**
   * Until its payment begins, a dividend follows the corrections of the holdings at its record
   * time.
   */
  private void requireUpToDate(Dividend dividend) {
    RecordAudit record = recordOf(dividend);
    if (dividend.chunksPaid == 0 && record.corrections < market.holdings.corrections()) {
      market.findings.same(
          RULE,
          "whether dividend "
              + dividend.declared.dividend()
              + " has followed the corrections since its record",
          true,
          record.fingerprint == market.holdings.at(requireNonNull(dividend.point)));
    }
  }

  private void cancellation(Event event) {
    if (event instanceof DividendCancelled cancelled) {
      Dividend dividend = standing(cancelled.dividend());
      market.findings.same(
          RULE,
          "the chunks to take back",
          dividend.completed ? recordOf(dividend).totals.chunks() : 0,
          cancelled.chunks());
      market.findings.same(
          RULE,
          "whether a dividend is cancelled halfway through its payment",
          false,
          !dividend.completed && !dividend.paid.isEmpty());
      dividend.cancelled = true;
      dividend.changedAt = cancelled.at();
      takingBack += cancelled.chunks() > 0 ? 1 : 0;
    } else if (event instanceof EntitlementsTakenBack chunk) {
      market.findings.same(
          RULE,
          "the chunk that is taken back",
          ++cancelled(chunk.dividend()).chunksTakenBack,
          chunk.chunk());
    } else if (event instanceof DividendTakenBack taken) {
      Entitlement paid = cancelled(taken.dividend()).paid.remove(taken.accountId());
      market.findings.same(
          RULE,
          "the gross and tax taken back from account " + taken.accountId(),
          paid == null ? null : List.of(paid.gross().euros().negate(), paid.tax().euros().negate()),
          List.of(taken.gross().euros(), taken.tax().euros()));
    } else if (event instanceof DividendUndone undone) {
      Dividend dividend = cancelled(undone.dividend());
      requireNone(dividend.paid, "what is taken back from account ");
      market.findings.same(
          RULE,
          "the chunks that are taken back, once",
          List.of(dividend.chunksPaid, false),
          List.of(dividend.chunksTakenBack, dividend.undone));
      dividend.undone = true;
      takingBack--;
    }
  }

  private void record(Dividend dividend, DividendRecorded recorded) {
    DividendTerms terms = dividend.declared.terms();
    boolean looksBack = terms.recordAt().isBefore(dividend.declared.at());
    RecordAudit earlier = dividend.recorded;
    Set<Long> right = new HashSet<>();
    if (earlier != null) {
      market.findings.same(
          RULE,
          "whether a dividend that is recorded again is unpaid, and follows a correction",
          true,
          dividend.chunksPaid == 0
              && !dividend.completed
              && earlier.corrections < market.holdings.corrections());
      dividend.changedAt = recorded.at();
    } else {
      market.schedule.requireTurn("recording a dividend", terms.recordAt(), recorded.at());
      Optional<Dividend> before =
          dividends.values().stream()
              .filter(
                  old ->
                      looksBack
                          && old.recorded != null
                          && old.declared.dividend() < dividend.declared.dividend()
                          && old.declared.terms().recordAt().equals(terms.recordAt()))
              .max(comparingInt(old -> old.declared.dividend()));
      dividend.point =
          before
              .map(old -> old.point)
              .orElse(
                  new HoldingsAudit.Point(
                      terms.recordAt(), looksBack ? null : market.findings.position()));
      // The releases that could only replace a dividend gave the replacement its holders,
      // uncorrected.
      before
          .filter(old -> dividend.revision < 3)
          .ifPresent(old -> right.add(recordOf(old).fingerprint));
      market.findings.same(
          RULE,
          "whether the record time is before the first account",
          false,
          looksBack
              && dividend.revision >= 3
              && terms.recordAt().isBefore(market.holdings.firstOpening()));
    }
    right.add(market.holdings.at(requireNonNull(dividend.point)));
    dividend.recorded =
        new RecordAudit(market, terms, recorded, right, earlier == null && !looksBack);
  }

  private static RecordAudit recordOf(Dividend dividend) {
    return requireNonNull(dividend.recorded, "the dividend has not been recorded");
  }

  private Dividend dividend(int number) {
    return requireNonNull(dividends.get(number), "the dividend has not been declared");
  }

  private Dividend standing(int number) {
    market.findings.same(
        RULE, "whether dividend " + number + " is cancelled", false, dividend(number).cancelled);
    return dividend(number);
  }

  private Dividend cancelled(int number) {
    market.findings.same(
        RULE, "whether dividend " + number + " is cancelled", true, dividend(number).cancelled);
    return dividend(number);
  }

  private void requireNone(Map<String, Entitlement> left, String subject) {
    left.forEach((accountId, due) -> market.findings.add(RULE, subject + accountId, due, null));
  }

  private void requireReached(String what, Instant due, Instant at) {
    if (at.isBefore(due)) {
      market.findings.add(RULE, "the time of " + what, due + " or later", at);
    }
  }

  private static String fundingOf(int number) {
    return "the funding of dividend " + number;
  }
}
