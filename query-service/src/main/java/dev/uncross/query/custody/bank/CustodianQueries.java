package dev.uncross.query.custody.bank;

import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.stereotype.Component;

/** A market's account with its custodian, as its statements show it. */
@Component
public class CustodianQueries {
  private static final String STATEMENTS = "select * from query.statement where market_id = ?";

  private final JdbcOperations jdbc;
  private final MarketQueries markets;

  CustodianQueries(JdbcOperations jdbc, MarketQueries markets) {
    this.jdbc = jdbc;
    this.markets = markets;
  }

  public record StatementView(
      int number, LocalDate from, LocalDate to, Money opening, Money closing) {}

  /**
   * The account that a market has now.
   *
   * @param imported whether the market has ever imported a statement, of any account
   * @param inUseBy the market that had this account first, whose balance it then is
   */
  public record Custodian(boolean imported, StatementChain chain, @Nullable String inUseBy) {
    public Money balance() {
      return inUseBy == null ? chain.balance() : Money.ZERO;
    }
  }

  public Listing<StatementView> statements(String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        STATEMENTS,
        "number",
        (row, number) -> {
          StatementChain.Span span = spanOf(row);
          return new StatementView(
              row.getInt("number"), span.from(), span.to(), span.opening(), span.closing());
        },
        marketId);
  }

  public Ledger ledger(String marketId) {
    Map<LedgerAccount, Money> balances = new EnumMap<>(LedgerAccount.class);
    jdbc.query(
        "select * from query.ledger where market_id = ?",
        (RowCallbackHandler)
            row ->
                balances.put(
                    LedgerAccount.valueOf(row.getString("account")), Rows.money(row, "balance")),
        marketId);
    return new Ledger(balances);
  }

  /** Its queries belong together, so ask at one moment of the read models. */
  public Custodian custodian(MarketState market, Ledger ledger) {
    String marketId = market.marketId();
    String ibanRef = market.custodianIbanRef();
    List<String> used =
        jdbc.queryForList(
            "select iban_ref from query.bank_account where market_id = ? and claimed_at is not null",
            String.class,
            marketId);
    Money elsewhere =
        Money.sum(
            used.stream().filter(ref -> !ref.equals(ibanRef)).map(ref -> booked(marketId, ref)));
    boolean openingBooked =
        !jdbc.queryForList(
                "select 1 from query.statement_line where market_id = ? and reason = 'OPENING_BALANCE' and bank_account = ? limit 1",
                marketId,
                ibanRef)
            .isEmpty();
    var chain =
        new StatementChain(
            jdbc.query(
                STATEMENTS + " and bank_account = ? order by number",
                (row, number) -> spanOf(row),
                marketId,
                ibanRef),
            ledger.debit(LedgerAccount.BANK).minus(elsewhere),
            openingBooked);
    return new Custodian(
        !used.isEmpty(),
        chain,
        claimant(ibanRef).filter(first -> !first.equals(marketId)).orElse(null));
  }

  /** The first market to import a statement of an IBAN, of those that have not left it empty. */
  private Optional<String> claimant(String ibanRef) {
    record Claim(String marketId, String ibanRef, boolean inUse) {}
    return jdbc
        .query(
            """
    select b.* from personal.detail own
    join personal.detail same on same.kind = 'IBAN' and same.value = own.value
    join query.bank_account b on b.market_id = split_part(same.owner, '/', 2) and b.iban_ref = same.ref
    where own.ref = ? and b.claimed_at is not null order by b.claimed_at""",
            (row, number) ->
                new Claim(
                    row.getString("market_id"),
                    row.getString("iban_ref"),
                    row.getBoolean("in_use")),
            ibanRef)
        .stream()
        .filter(claim -> claim.inUse() || booked(claim.marketId(), claim.ibanRef()).signum() != 0)
        .map(Claim::marketId)
        .findFirst();
  }

  private Money booked(String marketId, String ibanRef) {
    return Rows.sum(
        jdbc,
        """
    select sum(case when part_of is null then amount else 0 end - case when resolution = 'DUPLICATE' then amount else 0 end)
    from query.statement_line where market_id = ? and bank_account = ?""",
        marketId,
        ibanRef);
  }

  private static StatementChain.Span spanOf(ResultSet row) throws SQLException {
    return new StatementChain.Span(
        row.getObject("from_date", LocalDate.class),
        row.getObject("to_date", LocalDate.class),
        Rows.money(row, "opening"),
        Rows.money(row, "closing"));
  }
}
