package dev.uncross.query.account.invoice;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.Invoice;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Invoices as figures. */
@Component
public class InvoiceQueries {
  private static final String INVOICES = "select * from query.invoice where market_id = ?";

  private final JdbcOperations jdbc;
  private final MarketQueries markets;
  private final AccountQueries accounts;

  InvoiceQueries(JdbcOperations jdbc, MarketQueries markets, AccountQueries accounts) {
    this.jdbc = jdbc;
    this.markets = markets;
    this.accounts = accounts;
  }

  public record MarketInvoice(String accountId, @JsonUnwrapped Invoice invoice) {}

  public Listing<MarketInvoice> marketInvoices(String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(jdbc, INVOICES, "number", Columns.of(MarketInvoice.class), marketId);
  }

  public Listing<Invoice> invoices(String marketId, String accountId, Paging paging) {
    accounts.current(marketId, accountId);
    // Sorted after the account's few rows are found; by the index on numbers it would read them
    // all.
    return paging.query(
        jdbc,
        "select * from (" + INVOICES + " and account_id = ? offset 0) own where true",
        "number",
        Columns.of(Invoice.class),
        marketId,
        accountId);
  }

  public Invoice invoice(String marketId, String accountId, long number) {
    return Rows.only(
        jdbc.query(
            INVOICES + " and account_id = ? and number = ?",
            Columns.of(Invoice.class),
            marketId,
            accountId,
            number),
        "Invoice " + number + " of account " + accountId);
  }
}
