package dev.uncross.query.account.balance;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.Map;
import org.springframework.jdbc.core.JdbcOperations;

/** What a batch adds to each market's fees and clearing position. */
final class TotalChanges implements AccountsProjection.Changes {
  private final Map<String, Total> totals = new HashMap<>();

  private record Total(Money fees, Money clearingCash, long clearingCertificates) {
    static Total of(Effect effect) {
      return effect.kind().isBetweenAccounts()
          ? new Total(effect.fees(), effect.amount().negated(), -effect.certificates())
          : new Total(effect.fees(), Money.ZERO, 0);
    }

    Total plus(Total other) {
      return new Total(
          fees.plus(other.fees),
          clearingCash.plus(other.clearingCash),
          clearingCertificates + other.clearingCertificates);
    }
  }

  @Override
  public void add(AccountEvent event, long position) {
    event
        .effect()
        .ifPresent(effect -> totals.merge(event.marketId(), Total.of(effect), Total::plus));
  }

  @Override
  public void write(JdbcOperations jdbc) {
    totals.values().removeIf(new Total(Money.ZERO, Money.ZERO, 0)::equals);
    totals.forEach(
        (marketId, total) ->
            jdbc.update(
                """
                insert into market_total as t values (?, ?, ?, ?) on conflict (market_id) do update set
                  fees_charged = t.fees_charged + excluded.fees_charged,
                  clearing_cash = t.clearing_cash + excluded.clearing_cash,
                  clearing_certificates = t.clearing_certificates + excluded.clearing_certificates""",
                marketId,
                total.fees().euros(),
                total.clearingCash().euros(),
                total.clearingCertificates()));
  }
}
