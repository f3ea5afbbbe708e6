package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Checks that each holder at the record time gets the right dividend, once (rule 2.2(4)). */
final class DividendAudit {
  private static final String RULE = "2.2(4)";

  private final MarketAudit market;
  private final Map<Integer, DividendTerms> declared = new HashMap<>();
  private final Map<Integer, Map<String, Entitlement>> unpaid = new HashMap<>();

  DividendAudit(MarketAudit market) {
    this.market = market;
  }

  void accept(Event event) {
    Findings findings = market.findings;
    if (event instanceof DividendDeclared dividend) {
      declared.put(dividend.dividend(), dividend.terms());
    } else if (event instanceof DividendRecorded recorded) {
      record(recorded);
    } else if (event instanceof DividendPaid paid) {
      requireReached("the payment", terms(paid.dividend()).payAt(), paid.at());
      findings.same(
          RULE,
          "the dividend of account " + paid.accountId(),
          unpaid.getOrDefault(paid.dividend(), new HashMap<>()).remove(paid.accountId()),
          new Entitlement(paid.accountId(), paid.certificates(), paid.gross(), paid.tax()));
    } else if (event instanceof DividendCompleted completed) {
      requireNonNull(unpaid.remove(completed.dividend()), "the dividend has not been recorded")
          .forEach(
              (accountId, due) ->
                  findings.add(RULE, "the dividend of account " + accountId, due, null));
    }
  }

  private void record(DividendRecorded recorded) {
    DividendTerms terms = terms(recorded.dividend());
    market.requireNoRound(RULE, "recording a dividend");
    requireReached("the record", terms.recordAt(), recorded.at());
    Map<String, Entitlement> due = new HashMap<>();
    BigDecimal total = BigDecimal.ZERO;
    for (AuditedAccount account : market.accounts.values()) {
      if (account.certificates > 0) {
        BigDecimal gross =
            Sums.toCents(
                terms.amountPerCertificate().multiply(BigDecimal.valueOf(account.certificates)));
        BigDecimal tax = Sums.toCents(gross.multiply(terms.withholdingRate()));
        due.put(
            account.accountId,
            new Entitlement(
                account.accountId, account.certificates, new Money(gross), new Money(tax)));
        total = total.add(gross);
      }
    }
    market.findings.same(RULE, "the dividend's total", total, recorded.gross().euros());
    unpaid.put(recorded.dividend(), due);
  }

  private DividendTerms terms(int dividend) {
    return requireNonNull(declared.get(dividend), "the dividend has not been declared");
  }

  private void requireReached(String what, Instant due, Instant at) {
    if (at.isBefore(due)) {
      market.findings.add(RULE, "the time of " + what, due + " or later", at);
    }
  }
}
