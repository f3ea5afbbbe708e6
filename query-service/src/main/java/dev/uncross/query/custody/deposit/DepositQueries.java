package dev.uncross.query.custody.deposit;

import dev.uncross.plumbing.id.Ids;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.DepositStatus;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Deposits, and whether the bank has shown them. */
@Component
public class DepositQueries {
  private static final String DEPOSITS =
      """
    select * from (
        select *, case when reversed then 'REVERSED' when line_id is not null then 'CONFIRMED'
                       when booked_at < ? then 'OVERDUE' else 'AWAITING' end as status
        from query.deposit) d
    where market_id = ?""";

  private final JdbcOperations jdbc;
  private final MarketQueries markets;

  DepositQueries(JdbcOperations jdbc, MarketQueries markets) {
    this.jdbc = jdbc;
    this.markets = markets;
  }

  /** {@code lineId} is the statement line that shows it. */
  public record DepositView(
      String depositId,
      String accountId,
      Money amount,
      DepositStatus status,
      Instant bookedAt,
      @Nullable String lineId) {}

  public Listing<DepositView> deposits(
      String marketId, @Nullable DepositStatus status, @Nullable String accountId, Paging paging) {
    return paging.query(
        jdbc,
        DEPOSITS
            + " and ? in ('', status)"
            + (status == null || status == DepositStatus.CONFIRMED
                ? ""
                : " and (line_id is null or reversed)")
            + (accountId == null ? " and ? = ''" : " and account_id = ?"),
        "position",
        (row, number) ->
            new DepositView(
                row.getString("deposit_id"),
                row.getString("account_id"),
                Rows.money(row, "amount"),
                DepositStatus.valueOf(row.getString("status")),
                Rows.instant(row, "booked_at"),
                row.getString("line_id")),
        overdueBefore(markets.state(marketId)),
        marketId,
        status == null ? "" : status.name(),
        accountId == null ? "" : Ids.check("accountId", accountId));
  }

  public Money overdue(MarketState market) {
    return Rows.sum(
        jdbc,
        "select sum(amount) from ("
            + DEPOSITS
            + " and line_id is null and status = 'OVERDUE') overdue",
        overdueBefore(market),
        market.marketId());
  }

  private OffsetDateTime overdueBefore(MarketState market) {
    LocalDate covered =
        jdbc.queryForObject(
            "select max(to_date) from query.statement where market_id = ?",
            LocalDate.class,
            market.marketId());
    return Rows.time(
        covered == null
            ? Instant.EPOCH
            : Amsterdam.startOf(
                DepositStatus.overdueBefore(covered, market.rules().workingDays())));
  }
}
