package dev.uncross.query.oversight.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.audit.Expected;
import dev.uncross.audit.Findings;
import dev.uncross.query.account.invoice.InvoiceQueries.MarketInvoice;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowCallbackHandler;

/** Compares what users are shown with what the audit worked out, at one position. */
final class ReadModelAudit {
  private static final String RULE = "read-model";

  private final JdbcOperations jdbc;
  private final String marketId;
  private final Expected market;
  private final Findings findings;

  ReadModelAudit(JdbcOperations jdbc, String marketId, Expected market, Findings findings) {
    this.jdbc = jdbc;
    this.marketId = marketId;
    this.market = market;
    this.findings = findings;
  }

  void compare(Function<Paging, Listing<MarketInvoice>> invoices) {
    accounts(byAccount(invoices));
    rounds();
    depth();
    findings.same(
        RULE,
        "the fees charged",
        market.feesCharged(),
        jdbc.queryForObject(
            "select coalesce(sum(fees_charged), 0) from query.market_total where market_id = ?",
            BigDecimal.class,
            marketId));
    findings.same(
        RULE,
        "the participants' balance in the ledger",
        market.accounts().values().stream()
            .map(Expected.Account::balance)
            .reduce(BigDecimal.ZERO, BigDecimal::add),
        ledger("account = 'PARTICIPANTS'").negate());
    findings.same(RULE, "the sum of the ledger", BigDecimal.ZERO, ledger("true"));
  }

  private BigDecimal ledger(String which) {
    return Rows.sum(
            jdbc,
            "select sum(balance) from query.ledger where market_id = ? and " + which,
            marketId)
        .euros();
  }

  private void accounts(Map<String, Invoiced> invoiced) {
    Set<String> unseen = new HashSet<>(market.accounts().keySet());

    jdbc.query(
        "select * from query.account where market_id = ?",
        statement -> {
          statement.setString(1, marketId);
          statement.setFetchSize(2_000);
        },
        (RowCallbackHandler)
            row -> {
              String accountId = row.getString("account_id");
              if (unseen.remove(accountId)) {
                account(
                    accountId,
                    requireNonNull(market.accounts().get(accountId)),
                    row,
                    invoiced.getOrDefault(accountId, new Invoiced(0, Money.ZERO)));
              } else {
                findings.add(RULE, "account " + accountId, null, "a row");
              }
            });
    unseen.forEach(accountId -> findings.add(RULE, "account " + accountId, "a row", null));
  }

  private record Invoiced(long count, Money sum) {
    static Invoiced of(MarketInvoice each) {
      return new Invoiced(1, each.invoice().amount().plus(each.invoice().fees()));
    }

    Invoiced plus(Invoiced other) {
      return new Invoiced(count + other.count, sum.plus(other.sum));
    }
  }

  private Map<String, Invoiced> byAccount(Function<Paging, Listing<MarketInvoice>> invoices) {
    try {
      return Paging.all(invoices)
          .collect(toMap(MarketInvoice::accountId, Invoiced::of, Invoiced::plus));
    } catch (DataAccessException unavailable) {
      throw unavailable;
    } catch (RuntimeException e) {
      findings.add(RULE, "the invoices", "a list that can be read", e.getMessage());
      return Map.of();
    }
  }

  private void account(String accountId, Expected.Account account, ResultSet row, Invoiced invoiced)
      throws SQLException {
    String of = " of account " + accountId;
    findings.same(RULE, "the member" + of, account.memberId(), row.getString("member_id"));
    findings.same(RULE, "the balance" + of, account.balance(), row.getBigDecimal("balance"));
    findings.same(
        RULE, "the certificates" + of, account.certificates(), row.getLong("certificates"));
    findings.same(
        RULE, "the reserved cash" + of, account.reservedCash(), row.getBigDecimal("reserved_cash"));
    findings.same(
        RULE,
        "the reserved certificates" + of,
        account.reservedCertificates(),
        row.getLong("reserved_certificates"));
    findings.same(RULE, "the number of invoices" + of, account.invoices(), invoiced.count());
    findings.same(RULE, "the sum of the invoices" + of, account.invoiced(), invoiced.sum().euros());
    Expected.Order order = account.order();
    if (findings.same(
            RULE,
            "the open order" + of,
            order == null ? null : order.orderId(),
            row.getString("order_id"))
        && order != null) {
      findings.same(RULE, "the status of the order" + of, "OPEN", row.getString("status"));
      findings.same(
          RULE, "the rest of the order" + of, order.remaining(), row.getLong("remaining"));
      findings.same(
          RULE,
          "the limit of the order" + of,
          order.limit().euros(),
          row.getBigDecimal("limit_price"));
    }
  }

  private void rounds() {
    Map<Integer, Expected.Round> shown = new HashMap<>();
    jdbc.query(
        "select * from query.round where market_id = ?",
        (RowCallbackHandler)
            row ->
                shown.put(
                    row.getInt("number"),
                    new Expected.Round(
                        Rows.priceOrNull(row, "price"),
                        row.getLong("volume"),
                        row.getObject("settled_at") != null,
                        row.getObject("revoked_at") != null)),
        marketId);
    compareAll("round ", market.rounds(), shown);
  }

  private void depth() {
    Map<String, Long> expected = new HashMap<>();
    for (Expected.Account account : market.accounts().values()) {
      Expected.Order order = account.order();
      if (order != null) {
        expected.merge(order.side() + " " + order.limit().cents(), order.remaining(), Long::sum);
      }
    }
    Map<String, Long> shown = new HashMap<>();
    jdbc.query(
        "select side || ' ' || cents, quantity from query.depth_level where market_id = ?",
        (RowCallbackHandler) row -> shown.put(row.getString(1), row.getLong(2)),
        marketId);
    compareAll("the depth, in cents, at ", expected, shown);
  }

  private <K> void compareAll(String subject, Map<K, ?> expected, Map<K, ?> shown) {
    Stream.concat(expected.keySet().stream(), shown.keySet().stream())
        .distinct()
        .forEach(key -> findings.same(RULE, subject + key, expected.get(key), shown.get(key)));
  }
}
