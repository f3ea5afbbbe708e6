package dev.uncross.query.account.invoice;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.Invoice;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.auction.Side;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Invoices")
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

  record MarketInvoice(String accountId, @JsonUnwrapped Invoice invoice) {}

  @Operation(summary = "List all of a market's invoices, by their gapless numbers")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/invoices")
  Listing<MarketInvoice> marketInvoices(@PathVariable String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        INVOICES,
        "number",
        (row, number) -> new MarketInvoice(row.getString("account_id"), invoiceOf(row, number)),
        marketId);
  }

  @Operation(summary = "List an account's invoices")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/invoices")
  public Listing<Invoice> invoices(
      @PathVariable String marketId, @PathVariable String accountId, Paging paging) {
    accounts.current(marketId, accountId);
    // Sorted after the account's few rows are found; by the index on numbers it would read them
    // all.
    return paging.query(
        jdbc,
        "select * from (" + INVOICES + " and account_id = ? offset 0) own where true",
        "number",
        InvoiceQueries::invoiceOf,
        marketId,
        accountId);
  }

  @Operation(summary = "An invoice; also as application/pdf and as application/xml (EN 16931 UBL)")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/invoices/{number}")
  Invoice invoice(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable long number) {
    return Rows.only(
        jdbc.query(
            INVOICES + " and account_id = ? and number = ?",
            InvoiceQueries::invoiceOf,
            marketId,
            accountId,
            number),
        "Invoice " + number + " of account " + accountId);
  }

  private static Invoice invoiceOf(ResultSet row, int number) throws SQLException {
    return new Invoice(
        row.getLong("number"),
        row.getObject("round", Integer.class),
        row.getString("order_id"),
        Rows.enumOrNull(row, "side", Side.class),
        row.getLong("quantity"),
        Rows.priceOrNull(row, "price"),
        Rows.money(row, "amount"),
        Rows.money(row, "standard_fee"),
        Rows.money(row, "execution_fee"),
        Rows.money(row, "transfer_fee"),
        Rows.instant(row, "issued_at"));
  }
}
