package dev.uncross.query.custody.dividend;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Dividends and their funding. */
@Component
public class DividendQueries {
  private final JdbcOperations jdbc;
  private final CustodianQueries custodians;

  DividendQueries(JdbcOperations jdbc, CustodianQueries custodians) {
    this.jdbc = jdbc;
    this.custodians = custodians;
  }

  /** Before its record time, after it, once every holder has been paid, and withdrawn. */
  public enum DividendStatus {
    DECLARED,
    RECORDED,
    PAID,
    CANCELLED
  }

  public record DividendView(
      int number,
      DividendStatus status,
      @JsonUnwrapped DividendTerms terms,
      boolean whenFunded,
      boolean payOut) {}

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
    return paging
        .of(custodians.book(marketId).dividends(), DividendFunds::number)
        .map(DividendQueries::view);
  }

  public static DividendView view(DividendFunds dividend) {
    return new DividendView(
        dividend.number(),
        statusOf(dividend),
        dividend.terms(),
        dividend.declared().whenFunded(),
        dividend.declared().payOut());
  }

  public DividendFunding funding(String marketId, int number) {
    return funding(marketId, dividend(marketId, number));
  }

  public DividendFunding funding(String marketId, DividendFunds dividend) {
    DividendRecorded totals =
        dividend.totalsFor(
            () -> dividend.cancelled() ? List.of() : todaysHolders(marketId, dividend.terms()));
    return new DividendFunding(
        dividend.number(),
        statusOf(dividend),
        totals.holders(),
        totals.certificates(),
        totals.gross(),
        totals.tax(),
        dividend.funded(),
        (dividend.cancelled() ? Money.ZERO : totals.gross()).minus(dividend.funded()));
  }

  DividendFunds dividend(String marketId, int number) {
    return custodians
        .book(marketId)
        .findDividend(number)
        .orElseThrow(() -> Refusal.notFound("Dividend " + number));
  }

  /** By account id. */
  List<Entitlement> todaysHolders(String marketId, DividendTerms terms) {
    return jdbc.query(
        "select account_id, certificates from query.account where market_id = ? and certificates > 0 order by account_id",
        (row, number) ->
            terms.entitlement(row.getString("account_id"), row.getLong("certificates")),
        marketId);
  }

  private static DividendStatus statusOf(DividendFunds dividend) {
    if (dividend.cancelled()) {
      return DividendStatus.CANCELLED;
    } else if (dividend.paid()) {
      return DividendStatus.PAID;
    }
    return dividend.recorded() == null ? DividendStatus.DECLARED : DividendStatus.RECORDED;
  }
}
