package dev.uncross.query.oversight.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.audit.Expected;
import dev.uncross.audit.Findings;
import dev.uncross.query.machinery.read.Rows;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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

  void compare() {
    accounts();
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

  private void accounts() {
    Set<String> unseen = new HashSet<>(market.accounts().keySet());
    jdbc.query(
        """
        select a.*, o.remaining, o.limit_price, o.status, i.*
        from query.account a
        left join query.account_order o
          on (o.market_id, o.account_id, o.order_id) = (a.market_id, a.account_id, a.open_order_id),
        lateral (select count(*) as invoices,
                        coalesce(sum(amount + standard_fee + execution_fee + transfer_fee), 0) as invoiced
                 from query.invoice where market_id = a.market_id and account_id = a.account_id) i
        where a.market_id = ?""",
        statement -> {
          statement.setString(1, marketId);
          statement.setFetchSize(2_000);
        },
        (RowCallbackHandler)
            row -> {
              String accountId = row.getString("account_id");
              if (unseen.remove(accountId)) {
                account(accountId, requireNonNull(market.accounts().get(accountId)), row);
              } else {
                findings.add(RULE, "account " + accountId, null, "a row");
              }
            });
    unseen.forEach(accountId -> findings.add(RULE, "account " + accountId, "a row", null));
  }

  private void account(String accountId, Expected.Account account, ResultSet row)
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
    findings.same(RULE, "the number of invoices" + of, account.invoices(), row.getLong("invoices"));
    findings.same(
        RULE, "the sum of the invoices" + of, account.invoiced(), row.getBigDecimal("invoiced"));
    Expected.Order order = account.order();
    if (findings.same(
            RULE,
            "the open order" + of,
            order == null ? null : order.orderId(),
            row.getString("open_order_id"))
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
