package dev.uncross.shared.dividend;

import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.time.Instant;

/** A cash dividend as the operator declared it (rules 2.2(4) and 2.3(3)). */
public record DividendTerms(
    BigDecimal amountPerCertificate, BigDecimal withholdingRate, Instant recordAt, Instant payAt) {

  /** Gross and tax are each rounded per account. */
  public Entitlement entitlement(String accountId, long certificates) {
    Money gross = Money.rounded(amountPerCertificate.multiply(BigDecimal.valueOf(certificates)));
    return new Entitlement(accountId, certificates, gross, gross.times(withholdingRate));
  }
}
