package dev.uncross.audit;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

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
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  private static final class Dividend {
    final DividendDeclared declared;
    final Map<String, Entitlement> unpaid = new HashMap<>();
    final Map<String, Entitlement> paid = new HashMap<>();
    @Nullable DividendRecorded recorded;
    Map<String, Long> holdings = Map.of();
    BigDecimal funded = BigDecimal.ZERO;

    /** The same as the market's own events have it. */
    BigDecimal noted = BigDecimal.ZERO;

    int chunksRecorded;
    int chunksPaid;
    int chunksTakenBack;
    boolean undone;
    boolean completed;
    boolean cancelled;

    /** When it was last declared, funded or cancelled: nothing is due before that. */
    Instant changedAt;

    Dividend(DividendDeclared declared) {
      this.declared = declared;
      this.changedAt = declared.at();
    }

    @Nullable Instant due() {
      if (cancelled) {
        return completed && chunksPaid > 0 && !undone ? changedAt : null;
      } else if (completed
          || (recorded != null
              && declared.whenFunded()
              && noted.compareTo(recorded.gross().euros()) < 0)) {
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

  /** When the next step of each is due, as far as that is fixed. */
  Stream<Instant> dueTimes() {
    return dividends.values().stream().map(Dividend::due).filter(Objects::nonNull);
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
    if (event instanceof DividendDeclared declared) {
      market.findings.same(
          RULE, "the dividend's number", dividends.size() + 1, declared.dividend());
      market.findings.same(
          RULE,
          "whether it is paid before its record time",
          false,
          declared.terms().payAt().isBefore(declared.terms().recordAt()));
      dividends.put(declared.dividend(), new Dividend(declared));
    } else if (event instanceof EntitlementsRecorded chunk) {
      Dividend dividend = standing(chunk.dividend());
      market.findings.same(
          RULE, "the chunk of entitlements", ++dividend.chunksRecorded, chunk.chunk());
      chunk
          .entitlements()
          .forEach(
              due ->
                  market.findings.same(
                      RULE,
                      "the entitlement of account " + due.accountId(),
                      dividend.unpaid.get(due.accountId()),
                      due));
      market.counterparts.meet(
          "the holders of dividend " + chunk.dividend(),
          BigDecimal.valueOf(chunk.entitlements().size()));
    } else if (event instanceof EntitlementsPaid chunk) {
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
          requireNonNull(dividend.recorded, "the dividend has not been recorded").chunks(),
          dividend.chunksPaid);
      market.findings.same(
          RULE, "whether the dividend was complete before", false, dividend.completed);
      requireNone(dividend.unpaid, "the dividend of account ");
      dividend.completed = true;
    } else {
      cancellation(event);
    }
  }

  private void pay(Dividend dividend, DividendPaid paid) {
    requireReached("the payment", dividend.declared.terms().payAt(), paid.at());
    BigDecimal gross =
        requireNonNull(dividend.recorded, "the dividend has not been recorded").gross().euros();
    if (dividend.declared.whenFunded()
        && dividend.paid.isEmpty()
        && dividend.funded.compareTo(gross) < 0) {
      market.findings.add(RULE, fundingOf(paid.dividend()), "at least " + gross, dividend.funded);
    }
    var share = new Entitlement(paid.accountId(), paid.certificates(), paid.gross(), paid.tax());
    Entitlement due = dividend.unpaid.remove(paid.accountId());
    market.findings.same(RULE, "the dividend of account " + paid.accountId(), due, share);
    dividend.paid.put(paid.accountId(), requireNonNullElse(due, share));
  }

  private void cancellation(Event event) {
    if (event instanceof DividendCancelled cancelled) {
      Dividend dividend = standing(cancelled.dividend());
      market.findings.same(
          RULE,
          "the chunks to take back",
          dividend.completed ? requireNonNull(dividend.recorded).chunks() : 0,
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
    market.schedule.requireTurn("recording a dividend", terms.recordAt(), recorded.at());
    market.findings.same(RULE, "an earlier record of the dividend", null, dividend.recorded);
    BigDecimal total = BigDecimal.ZERO;
    dividend.holdings =
        terms.recordAt().isBefore(dividend.declared.at()) ? replaced(terms) : holdingsNow();
    for (Map.Entry<String, Long> held : dividend.holdings.entrySet()) {
      BigDecimal gross =
          Sums.toCents(terms.amountPerCertificate().multiply(BigDecimal.valueOf(held.getValue())));
      BigDecimal tax = Sums.toCents(gross.multiply(terms.withholdingRate()));
      dividend.unpaid.put(
          held.getKey(),
          new Entitlement(held.getKey(), held.getValue(), new Money(gross), new Money(tax)));
      total = total.add(gross);
    }
    market.findings.same(RULE, "the dividend's total", total, recorded.gross().euros());
    int holders = dividend.holdings.size();
    market.findings.same(
        RULE,
        "the dividend's holders, chunks and certificates",
        List.of(
            holders,
            Sums.chunks(holders),
            dividend.holdings.values().stream().mapToLong(held -> held).sum()),
        List.of(recorded.holders(), recorded.chunks(), recorded.certificates()));
    market.findings.same(
        RULE,
        "the dividend's tax",
        dividend.unpaid.values().stream()
            .map(due -> due.tax().euros())
            .reduce(BigDecimal.ZERO, BigDecimal::add),
        recorded.tax().euros());
    market.counterparts.expect(
        "the holders of dividend " + recorded.dividend(), BigDecimal.valueOf(holders));
    dividend.recorded = recorded;
  }

  private Map<String, Long> holdingsNow() {
    return market.accounts.values().stream()
        .filter(account -> account.certificates > 0)
        .collect(toMap(account -> account.accountId, account -> account.certificates));
  }

  /** One that is declared after its record time is for the holders of a cancelled one. */
  private Map<String, Long> replaced(DividendTerms terms) {
    return dividends.values().stream()
        .filter(
            old ->
                old.cancelled
                    && old.recorded != null
                    && old.declared.terms().recordAt().equals(terms.recordAt()))
        .max(comparingInt(old -> old.declared.dividend()))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "its record time had passed, and is no cancelled dividend's"))
        .holdings;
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
