package dev.uncross.query.custody.bank;

import dev.uncross.query.account.balance.TotalQueries;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The custodian's statements, set against the books. */
@Component
public class ReconciliationQueries {
  private static final String SUMS =
      """
      select *
      from (select ?::text collate "C" as id) m,
      lateral (select coalesce(sum(amount) filter (where resolution is null), 0) as suspense,
                      coalesce(sum(amount) filter (where resolution = 'VENUE'), 0) as venue,
                      coalesce(sum(amount) filter (where resolution = 'TAX'), 0) as tax_moved,
                      coalesce(sum(amount) filter (where resolution = 'DIVIDEND'), 0) as funded
               from query.statement_line where market_id = m.id and reason is not null) lines,
      lateral (select coalesce(sum(gross), 0) as dividends, coalesce(sum(tax), 0) as tax
               from query.dividend_payment where market_id = m.id) dividends,
      lateral (select coalesce(sum(amount), 0) as under_way
               from query.payment where market_id = m.id and not paid) payments,
      lateral (select coalesce(sum(amount), 0) as awaited
               from query.awaited_deposit where market_id = m.id) deposits""";

  private final JdbcOperations jdbc;
  private final ReadModels readModels;
  private final MarketQueries markets;
  private final TotalQueries totals;
  private final Clock clock;

  ReconciliationQueries(
      JdbcOperations jdbc,
      ReadModels readModels,
      MarketQueries markets,
      TotalQueries totals,
      Clock clock) {
    this.jdbc = jdbc;
    this.readModels = readModels;
    this.markets = markets;
    this.totals = totals;
    this.clock = clock;
  }

  public record StatementView(
      int number, LocalDate from, LocalDate to, Money opening, Money closing) {}

  public Listing<StatementView> statements(String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        "select * from query.statement where market_id = ?",
        "number",
        ReconciliationQueries::statementOf,
        marketId);
  }

  public Reconciliation reconciliation(String marketId) {
    return readModels.atOneMoment(position -> reconcile(markets.state(marketId)));
  }

  private Reconciliation reconcile(MarketState market) {
    String marketId = market.marketId();
    var chain = new StatementChain(linkedStatements(marketId));
    TotalQueries.Totals total = totals.totals(marketId);
    LocalDate lastWorkingDay =
        market.rules().workingDays().before(Amsterdam.dateOf(clock.instant()), 1);
    return jdbc.queryForObject(
        SUMS,
        (row, number) -> {
          Money venue = Rows.money(row, "venue");
          Money tax = Rows.money(row, "tax").plus(Rows.money(row, "tax_moved"));
          Money issuer = Rows.money(row, "dividends").minus(Rows.money(row, "funded"));
          Money suspense = Rows.money(row, "suspense");
          Money underWay = Rows.money(row, "under_way");
          Money awaited = Rows.money(row, "awaited");
          Money books =
              total
                  .cash()
                  .minus(total.feesOwed())
                  .plus(total.feesCharged())
                  .plus(venue)
                  .plus(tax)
                  .minus(issuer)
                  .plus(suspense)
                  .plus(underWay)
                  .minus(awaited);
          LocalDate date = chain.lastDate();
          return new Reconciliation(
              chain.balance(),
              books,
              chain.balance().minus(books),
              date,
              date == null ? awaited.signum() > 0 : date.isBefore(lastWorkingDay),
              chain.gaps(),
              total.cash(),
              total.feesOwed(),
              total.feesCharged(),
              venue,
              tax,
              issuer,
              suspense,
              underWay,
              awaited);
        },
        marketId);
  }

  private List<StatementChain.Link> linkedStatements(String marketId) {
    return jdbc.query(
        """
        select s.*,
          exists (select from query.statement_line l
                  where l.market_id = s.market_id and l.balance_after = s.opening
                    and l.statement <> s.number and l.booked_on >= s.from_date
                    and l.booked_on <= s.to_date) as opens_inside_another,
          exists (select from query.statement_line l
                  where l.market_id = s.market_id and l.statement = s.number
                    and l.balance_after = s.closing and l.booked_on = s.to_date) as ends_with_new_line
        from query.statement s where market_id = ?""",
        (row, number) ->
            new StatementChain.Link(
                statementOf(row, number),
                row.getBoolean("opens_inside_another"),
                row.getBoolean("ends_with_new_line")),
        marketId);
  }

  private static StatementView statementOf(ResultSet row, int number) throws SQLException {
    return new StatementView(
        row.getInt("number"),
        row.getObject("from_date", LocalDate.class),
        row.getObject("to_date", LocalDate.class),
        Rows.money(row, "opening"),
        Rows.money(row, "closing"));
  }
}
