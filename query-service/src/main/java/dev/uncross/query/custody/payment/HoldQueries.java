package dev.uncross.query.custody.payment;

import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.stereotype.Component;

/** Gathers what {@link Holds} decides on, from the read models. */
@Component
class HoldQueries {
  private static final String EXPOSURES =
      """
    with unfunded_dividend as materialized (
        select d.market_id, d.number from query.dividend d
        where d.market_id = ? and d.gross - d.tax > (
            select coalesce(sum(amount), 0) from query.statement_line l
            where l.market_id = d.market_id and reason is not null and resolution = 'DIVIDEND' and target = d.number::text)),
    unshown (account_id, unconfirmed, unfunded) as (
        select account_id, amount, 0 from query.deposit where market_id = ? and line_id is null and not reversed
        union all
        select account_id, 0, net from unfunded_dividend join query.dividend_share using (market_id, number)
        union all
        select account_id, 0, 0 from query.account where market_id = ? and (balance < 0 or account_id = any(?)))
    select a.account_id, a.balance, a.reserved_cash, u.unconfirmed, u.unfunded
    from (select account_id, sum(unconfirmed) as unconfirmed, sum(unfunded) as unfunded from unshown group by 1) u,
    lateral (select * from query.account where market_id = ? and account_id = u.account_id offset 0) a""";

  private static final String DOUBTS =
      """
    select l.*, p.payment_id, p.account_id as payee, p.status, recalled.line_id is not null and recalled.resolution is null as recalled_waits
    from query.statement_line l
    left join query.statement_line recalled on l.likely_to = 'LINE' and (recalled.market_id, recalled.line_id) = (l.market_id, l.likely_id)
    left join query.payment p on p.market_id = l.market_id and p.payment_id =
        case when l.likely_to = 'PAYMENT' then l.likely_id when recalled.resolution = 'RETURNED' then recalled.target end
    where l.market_id = ? and l.reason is not null and l.resolution is null and l.amount < 0""";

  private static final String WAITING =
      """
    select p.payment_id, p.account_id, p.amount, coalesce(iban.value, '') as iban,
           p.account_id is not null and iban.value is distinct from contra.value as outdated, a.frozen_at is not null as frozen
    from query.payment p
    left join personal.detail iban on iban.ref = p.iban_ref
    left join query.account a on (a.market_id, a.account_id) = (p.market_id, p.account_id)
    left join personal.detail contra on contra.ref = a.iban_ref
    where p.market_id = ? and p.status = 'WAITING' order by p.position""";

  private final JdbcOperations jdbc;
  private final CustodianQueries custodians;

  HoldQueries(JdbcOperations jdbc, CustodianQueries custodians) {
    this.jdbc = jdbc;
    this.custodians = custodians;
  }

  /** Its queries belong together, so ask at one moment of the read models. */
  Holds of(MarketState market) {
    String marketId = market.marketId();
    Ledger ledger = custodians.ledger(marketId);
    CustodianQueries.Custodian custodian = custodians.custodian(market, ledger);
    Money filed =
        Rows.sum(
            jdbc,
            "select sum(amount) from query.payment where market_id = ? and status = 'FILED'",
            marketId);
    List<Holds.Doubt> doubts =
        jdbc.query(DOUBTS, HoldQueries::doubtOf, marketId).stream()
            .flatMap(Optional::stream)
            .toList();
    boolean inUse = custodian.inUseBy() != null;
    return new Holds(
        custodian.imported() || inUse ? new Holds.Bank(custodian.balance(), filed, inUse) : null,
        ledger,
        exposures(market, doubts),
        doubts,
        waiting(marketId));
  }

  private Map<String, Holds.Exposure> exposures(MarketState market, List<Holds.Doubt> doubts) {
    String marketId = market.marketId();
    Map<String, Holds.Exposure> exposures = new HashMap<>();
    jdbc.query(
        EXPOSURES,
        (RowCallbackHandler)
            row ->
                exposures.put(
                    row.getString("account_id"),
                    new Holds.Exposure(
                        Rows.money(row, "balance"),
                        market.phase() == Phase.IN_ROUND
                            ? Rows.money(row, "reserved_cash")
                            : Money.ZERO,
                        Rows.money(row, "unconfirmed"),
                        Rows.money(row, "unfunded"))),
        marketId,
        marketId,
        marketId,
        doubts.stream().map(Holds.Doubt::accountId).filter(Objects::nonNull).toArray(String[]::new),
        marketId);
    return exposures;
  }

  private List<Holds.Waiting> waiting(String marketId) {
    Set<String> blocked =
        Set.copyOf(
            jdbc.queryForList(
                "select value from query.blocked_iban join personal.detail on ref = iban_ref where market_id = ?",
                String.class,
                marketId));
    return jdbc.query(
        WAITING,
        (row, number) ->
            new Holds.Waiting(
                row.getString("payment_id"),
                row.getString("account_id"),
                Rows.money(row, "amount"),
                row.getString("iban"),
                blocked.contains(row.getString("iban")),
                row.getBoolean("outdated"),
                row.getBoolean("frozen")),
        marketId);
  }

  private static Optional<Holds.Doubt> doubtOf(ResultSet row, int number) throws SQLException {
    Resolution likelyTo = Rows.enumOrNull(row, "likely_to", Resolution.class);
    PaymentStatus status = Rows.enumOrNull(row, "status", PaymentStatus.class);
    return Holds.Doubt.of(
        Rows.money(row, "amount"),
        likelyTo == null ? null : LikelyMatch.of(likelyTo, row.getString("likely_id")),
        status == null
            ? null
            : new Holds.Doubt.Suspect(row.getString("payment_id"), row.getString("payee"), status),
        row.getBoolean("recalled_waits"));
  }
}
