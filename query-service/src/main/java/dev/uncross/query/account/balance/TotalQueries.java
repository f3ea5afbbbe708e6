package dev.uncross.query.account.balance;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Sums over a market's accounts. */
@Component
public class TotalQueries {
  private static final String SUMS =
      """
      select count(*) as accounts, count(order_id) as open_orders,
        coalesce(sum(greatest(balance, 0)), 0) as cash, coalesce(sum(greatest(-balance, 0)), 0) as fees_owed,
        coalesce(sum(reserved_cash), 0) as reserved_cash, coalesce(sum(certificates), 0)::bigint as certificates,
        coalesce(sum(reserved_certificates), 0)::bigint as reserved_certificates
      from query.account where market_id = ?""";

  private final JdbcOperations jdbc;
  private final MarketQueries markets;
  private final MemberQueries members;

  TotalQueries(JdbcOperations jdbc, MarketQueries markets, MemberQueries members) {
    this.jdbc = jdbc;
    this.markets = markets;
    this.members = members;
  }

  /**
   * Certificates and cash include the clearing position, so they stay whole while a round settles.
   */
  public record Totals(
      long accounts,
      long openOrders,
      long certificates,
      Money cash,
      Money feesOwed,
      Money feesCharged,
      Money clearingCash,
      long clearingCertificates) {}

  /** The sum of a member's participants' accounts in one market (rule 2.4). */
  public record ConsolidatedAccount(
      String memberId, long accounts, long openOrders, @JsonUnwrapped Balances position) {}

  /**
   * The holders whose holdings have one number of digits, the smallest of which is {@code from}.
   */
  public record Band(long from, long holders, long certificates) {}

  /** How the holdings are spread, the smallest first. */
  public List<Band> spread(String marketId) {
    return jdbc.query(
        "select (10 ^ (length(certificates::text) - 1)::numeric)::bigint as \"from\", count(*) as holders, sum(certificates)::bigint as certificates from query.account where market_id = ? and certificates > 0 group by 1 order by 1",
        Columns.of(Band.class),
        marketId);
  }

  public Totals totals(String marketId) {
    markets.state(marketId);
    return jdbc.queryForObject(
        """
                select accounts, open_orders, fees_owed, coalesce(fees_charged, 0) as fees_charged,
          cash + coalesce(clearing_cash, 0) as cash, coalesce(clearing_cash, 0) as clearing_cash,
          certificates + coalesce(clearing_certificates, 0) as certificates,
          coalesce(clearing_certificates, 0) as clearing_certificates
        from (%s) sums left join query.market_total t on t.market_id = ?"""
            .formatted(SUMS),
        Columns.of(Totals.class),
        marketId,
        marketId);
  }

  public ConsolidatedAccount consolidatedAccount(String marketId, String memberId) {
    markets.state(marketId);
    members.member(memberId);
    return jdbc.queryForObject(
        "select ?::text as member_id, * from (" + SUMS + " and member_id = ?) sums",
        Columns.of(ConsolidatedAccount.class),
        memberId,
        marketId,
        memberId);
  }
}
