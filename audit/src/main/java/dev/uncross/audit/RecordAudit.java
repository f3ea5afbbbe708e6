package dev.uncross.audit;

import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Checks one record of a dividend: that its entitlements are those of the holders, and add up to
 * its totals.
 */
final class RecordAudit {
  private static final String RULE = "2.2(4)";

  final DividendRecorded totals;
  final Map<String, Entitlement> unpaid = new HashMap<>();

  /** How many corrections of the past had been made by then. */
  final int corrections;

  /** Of the holdings that it lists. */
  long fingerprint;

  private final MarketAudit market;
  private final DividendTerms terms;
  private final Set<Long> rightFingerprints;
  private final boolean ofTodaysHolders;
  private int chunks;

  RecordAudit(
      MarketAudit market,
      DividendTerms terms,
      DividendRecorded totals,
      Set<Long> rightFingerprints,
      boolean ofTodaysHolders) {
    this.market = market;
    this.terms = terms;
    this.totals = totals;
    this.rightFingerprints = rightFingerprints;
    this.ofTodaysHolders = ofTodaysHolders;
    this.corrections = market.holdings.corrections();
    market.counterparts.expect(holders(), BigDecimal.valueOf(totals.holders()));
    market.findings.same(
        RULE, "the dividend's chunks", Sums.chunks(totals.holders()), totals.chunks());
    concludeIfWhole();
  }

  void accept(EntitlementsRecorded chunk) {
    market.findings.same(RULE, "the chunk of entitlements", ++chunks, chunk.chunk());
    for (Entitlement due : chunk.entitlements()) {
      long held =
          ofTodaysHolders
              ? market.account(due.accountId()).certificates
              : Math.max(1, due.certificates());
      BigDecimal gross =
          Sums.toCents(terms.amountPerCertificate().multiply(BigDecimal.valueOf(held)));
      var right =
          new Entitlement(
              due.accountId(),
              held,
              new Money(gross),
              new Money(Sums.toCents(gross.multiply(terms.withholdingRate()))));
      market.findings.same(
          RULE,
          "the entitlement of account " + due.accountId(),
          unpaid.put(due.accountId(), right) == null ? right : null,
          due);
      fingerprint += market.holdings.of(due.accountId(), held);
    }
    market.counterparts.meet(holders(), BigDecimal.valueOf(chunk.entitlements().size()));
    concludeIfWhole();
  }

  private void concludeIfWhole() {
    if (chunks != totals.chunks()) {
      return;
    }
    market.findings.same(
        RULE,
        "whether dividend "
            + totals.dividend()
            + " is for the holdings at its record time, as corrected",
        true,
        rightFingerprints.contains(fingerprint));
    market.findings.same(
        RULE,
        "the dividend's holders and certificates",
        List.of(unpaid.size(), unpaid.values().stream().mapToLong(Entitlement::certificates).sum()),
        List.of(totals.holders(), totals.certificates()));
    market.findings.same(
        RULE, "the dividend's total", sum(Entitlement::gross), totals.gross().euros());
    market.findings.same(RULE, "the dividend's tax", sum(Entitlement::tax), totals.tax().euros());
  }

  private BigDecimal sum(Function<Entitlement, Money> part) {
    return unpaid.values().stream()
        .map(part)
        .map(Money::euros)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private String holders() {
    return "the holders of dividend " + totals.dividend();
  }
}
