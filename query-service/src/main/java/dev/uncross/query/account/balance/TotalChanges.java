package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.Map;
import org.springframework.jdbc.core.JdbcOperations;

/** What a batch adds to each market's fees and clearing position. */
final class TotalChanges implements AccountsProjection.Changes {
  private final Map<String, Total> totals = new HashMap<>();

  private record Total(
      String marketId, Money feesCharged, Money clearingCash, long clearingCertificates) {
    static Total of(String marketId, Effect effect) {
      return effect.kind().isBetweenAccounts()
          ? new Total(marketId, effect.fees(), effect.amount().negated(), -effect.certificates())
          : new Total(marketId, effect.fees(), Money.ZERO, 0);
    }

    Total plus(Total other) {
      return new Total(
          marketId,
          feesCharged.plus(other.feesCharged),
          clearingCash.plus(other.clearingCash),
          clearingCertificates + other.clearingCertificates);
    }
  }

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    event
        .effect()
        .ifPresent(
            effect ->
                totals.merge(event.marketId(), Total.of(event.marketId(), effect), Total::plus));
  }

  @Override
  public void write(JdbcOperations jdbc) {
    totals
        .values()
        .removeIf(total -> total.equals(new Total(total.marketId(), Money.ZERO, Money.ZERO, 0)));
    Columns.of(Total.class)
        .insert(
            jdbc,
            "market_total",
            totals.values(),
            """
        on conflict (market_id) do update set
          fees_charged = old.fees_charged + excluded.fees_charged,
          clearing_cash = old.clearing_cash + excluded.clearing_cash,
          clearing_certificates = old.clearing_certificates + excluded.clearing_certificates""");
  }
}
