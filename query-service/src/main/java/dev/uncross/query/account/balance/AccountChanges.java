package dev.uncross.query.account.balance;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;

/** Folds a batch's events into their accounts' rows, by the fold that the write side uses. */
final class AccountChanges implements AccountsProjection.Changes {
  private static final String BEFORE =
      """
      select a.*, o.order_id, o.side, o.quantity, o.limit_price, o.valid_until, o.remaining, o.status, o.placed_at
      from $rows join account a using (market_id, account_id)
      left join account_order o on (o.market_id, o.account_id, o.order_id) = (a.market_id, a.account_id, a.open_order_id)""";

  private final Map<AccountKey, List<Recorded>> events = new LinkedHashMap<>();
  private final HotAccounts hot;

  AccountChanges(HotAccounts hot) {
    this.hot = hot;
  }

  private record Row(
      AccountKey key,
      String memberId,
      String paymentReference,
      String holderRef,
      @Nullable String ibanRef,
      Money balance,
      long certificates,
      @Nullable String openOrderId,
      Money reservedCash,
      long reservedCertificates,
      @Nullable Instant closedAt,
      @Nullable Instant frozenAt) {

    static Row of(AccountKey key, AccountState account) {
      OpenOrder order = account.order();
      return new Row(
          key,
          account.memberId(),
          account.paymentReference(),
          account.holderRef(),
          account.ibanRef(),
          account.balance(),
          account.certificates(),
          order == null ? null : order.orderId(),
          account.reservedCash(),
          account.reservedCertificates(),
          account.closedAt(),
          account.frozenAt());
    }

    /** What no row shows is left blank. Nothing that a row does show follows from it. */
    AccountState state(@Nullable OrderView order) {
      return new AccountState(
          key.marketId(),
          key.accountId(),
          memberId,
          holderRef,
          ibanRef,
          paymentReference,
          balance,
          certificates,
          order == null
              ? null
              : OpenOrder.of(
                  order.orderId(),
                  order.terms(),
                  order.remaining(),
                  reservedCash,
                  /* standardFeeCharged= */ false,
                  order.placedAt()),
          Instant.EPOCH,
          closedAt,
          /* erased= */ false,
          frozenAt);
    }
  }

  private record NewRow(Row row, long position) {}

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    events.computeIfAbsent(AccountKey.of(event), key -> new ArrayList<>()).add(recorded);
  }

  /** Before the orders' own rows are written. */
  @Override
  public void write(JdbcOperations jdbc) {
    if (events.isEmpty()) {
      return;
    }
    String table =
        requireNonNull(
            jdbc.queryForObject("select to_regclass('account')::oid::text", String.class));
    Map<AccountKey, AccountState> before = before(jdbc, table);
    List<NewRow> opened = new ArrayList<>();
    List<Row> changed = new ArrayList<>();
    events.forEach(
        (key, own) -> {
          AccountState account = before.get(key);
          for (Recorded recorded : own) {
            account = AccountState.fold(account, (AccountEvent) recorded.event());
          }
          hot.after(table, own.get(own.size() - 1), requireNonNull(account));
          Row row = Row.of(key, account);
          if (own.get(0).event() instanceof AccountOpened) {
            opened.add(new NewRow(row, own.get(0).position()));
          } else {
            changed.add(row);
          }
        });
    Columns.of(NewRow.class).insert(jdbc, "account", opened);
    Columns.of(Row.class).update(jdbc, "account", changed, "market_id", "account_id");
  }

  private Map<AccountKey, AccountState> before(JdbcOperations jdbc, String table) {
    Map<AccountKey, AccountState> before = new HashMap<>();
    List<AccountKey> cold = new ArrayList<>();
    events.forEach(
        (key, own) ->
            hot.before(table, own.get(0))
                .ifPresentOrElse(account -> before.put(key, account), () -> cold.add(key)));
    Columns.of(AccountKey.class)
        .query(jdbc, BEFORE, cold, AccountChanges::stateOf)
        .forEach(
            account ->
                before.put(new AccountKey(account.marketId(), account.accountId()), account));
    return before;
  }

  private static AccountState stateOf(ResultSet result, int number) throws SQLException {
    Row row = Columns.of(Row.class).mapRow(result, number);
    return row.state(
        row.openOrderId() == null ? null : Columns.of(OrderView.class).mapRow(result, number));
  }
}
