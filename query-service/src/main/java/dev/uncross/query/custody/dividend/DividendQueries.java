package dev.uncross.query.custody.dividend;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;

/** Dividends and their funding. */
@Component
public class DividendQueries {
  private static final String DIVIDENDS = "select * from query.dividend where market_id = ?";

  private final JdbcOperations jdbc;
  private final MarketQueries markets;

  private final CustodianQueries custodians;

  DividendQueries(JdbcOperations jdbc, MarketQueries markets, CustodianQueries custodians) {
    this.custodians = custodians;
    this.jdbc = jdbc;
    this.markets = markets;
  }

  /** Before its record time, after it, once every holder has been paid, and withdrawn. */
  public enum DividendStatus {
    DECLARED,
    RECORDED,
    PAID,
    CANCELLED
  }

  public record DividendView(
      int number, DividendStatus status, @JsonUnwrapped DividendTerms terms, boolean whenFunded) {}

  /** Until the record time, the figures are for today's holders. */
  public record DividendFunding(
      int number,
      DividendStatus status,
      long holders,
      long certificates,
      Money totalToFund,
      Money tax,
      Money funded,
      Money stillToFund) {}

  public Listing<DividendView> dividends(String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(jdbc, DIVIDENDS, "number", DividendQueries::viewOf, marketId);
  }

  public DividendFunding funding(String marketId, int number) {
    DividendView dividend =
        Rows.only(
            jdbc.query(DIVIDENDS + " and number = ?", DividendQueries::viewOf, marketId, number),
            "Dividend " + number);
    Money funded =
        custodians
            .book(marketId)
            .findDividend(number)
            .map(DividendFunds::funded)
            .orElse(Money.ZERO);
    RowMapper<DividendFunding> totals =
        (row, index) ->
            new DividendFunding(
                number,
                dividend.status(),
                row.getLong("holders"),
                row.getLong("certificates"),
                Rows.money(row, "gross"),
                Rows.money(row, "tax"),
                funded,
                (dividend.status() == DividendStatus.CANCELLED
                        ? Money.ZERO
                        : Rows.money(row, "gross"))
                    .minus(funded));
    if (dividend.status() != DividendStatus.DECLARED) {
      return jdbc.queryForObject(
          """
    select holders, certificates, coalesce(gross, 0) as gross, coalesce(tax, 0) as tax
    from query.dividend where market_id = ? and number = ?""",
          totals,
          marketId,
          number);
    }
    return jdbc.queryForObject(
        """
        select count(*) as holders, coalesce(sum(certificates), 0) as certificates,
               coalesce(sum(gross), 0) as gross, coalesce(sum(round(gross * ?, 2)), 0) as tax
        from (select certificates, round(certificates * ?, 2) as gross
              from query.account where market_id = ? and certificates > 0) holders""",
        totals,
        dividend.terms().withholdingRate(),
        dividend.terms().amountPerCertificate(),
        marketId);
  }

  private static DividendView viewOf(ResultSet row, int index) throws SQLException {
    return new DividendView(
        row.getInt("number"),
        statusOf(row),
        Rows.json(row, "terms", DividendTerms.class),
        row.getBoolean("when_funded"));
  }

  private static DividendStatus statusOf(ResultSet row) throws SQLException {
    if (row.getObject("cancelled_at") != null) {
      return DividendStatus.CANCELLED;
    } else if (row.getObject("paid_at") != null) {
      return DividendStatus.PAID;
    }
    return row.getObject("gross") == null ? DividendStatus.DECLARED : DividendStatus.RECORDED;
  }
}
