package dev.uncross.query.account.balance;

import static java.util.Objects.requireNonNull;

import dev.uncross.format.Json;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Application;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.money.Money;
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

  private final Map<AccountKey, List<Recorded>> events = new LinkedHashMap<>();
  private final HotAccounts hot;

  AccountChanges(HotAccounts hot) {
    this.hot = hot;
  }

  /** The columns that seldom change. */
  private record Standing(
      String memberId,
      String paymentReference,
      String holderRef,
      @Nullable String ibanRef,
      @Nullable Instant closedAt,
      @Nullable Instant frozenAt) {
    static Standing of(AccountState account) {
      return new Standing(
          account.memberId(),
          account.paymentReference(),
          account.holderRef(),
          account.ibanRef(),
          account.closedAt(),
          account.frozenAt());
    }
  }

  /** Those that trading changes. */
  private record Figures(
      AccountKey key,
      Money balance,
      long certificates,
      @Nullable OrderView order,
      Money reservedCash,
      long reservedCertificates,
      @Nullable String applications) {
    static Figures of(AccountKey key, AccountState account) {
      OpenOrder order = account.order();
      return new Figures(
          key,
          account.balance(),
          account.certificates(),
          order == null ? null : OrderView.of(order, OrderStatus.OPEN),
          account.reservedCash(),
          account.reservedCertificates(),
          account.applications().isEmpty()
              ? null
              : Json.STORED.writeValueAsString(account.applications()));
    }
  }

  private record Row(Figures figures, Standing standing) {
    /** What no row shows is left blank. Nothing that a row does show follows from it. */
    AccountState state() {
      OrderView order = figures.order();
      List<Application> applications =
          figures.applications() == null
              ? List.of()
              : List.of(Json.STORED.readValue(figures.applications(), Application[].class));
      return new AccountState(
          figures.key().marketId(),
          figures.key().accountId(),
          standing.memberId(),
          standing.holderRef(),
          standing.ibanRef(),
          standing.paymentReference(),
          figures.balance(),
          figures.certificates(),
          order == null
              ? null
              : OpenOrder.of(
                  order.orderId(),
                  order.terms(),
                  order.remaining(),
                  figures
                      .reservedCash()
                      .minus(Money.sum(applications.stream().map(Application::reservedCash))),
                  /* standardFeeCharged= */ false,
                  order.placedAt()),
          Instant.EPOCH,
          standing.closedAt(),
          /* erased= */ false,
          standing.frozenAt(),
          applications);
    }
  }

  private record NewRow(Row row, long position) {}

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    events.computeIfAbsent(AccountKey.of(event), key -> new ArrayList<>()).add(recorded);
  }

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
    List<Figures> moved = new ArrayList<>();
    events.forEach(
        (key, own) -> {
          AccountState was = before.get(key);
          AccountState account = was;
          for (Recorded recorded : own) {
            account = AccountState.fold(account, (AccountEvent) recorded.event());
          }
          hot.after(table, own.get(own.size() - 1), requireNonNull(account));
          var row = new Row(Figures.of(key, account), Standing.of(account));
          if (was == null) {
            opened.add(new NewRow(row, own.get(0).position()));
          } else if (row.standing().equals(Standing.of(was))) {
            moved.add(row.figures());
          } else {
            changed.add(row);
          }
        });
    Columns.of(NewRow.class).insert(jdbc, "account", opened);
    Columns.of(Row.class).update(jdbc, "account", changed, "market_id", "account_id");
    Columns.of(Figures.class).update(jdbc, "account", moved, "market_id", "account_id");
  }

  private Map<AccountKey, AccountState> before(JdbcOperations jdbc, String table) {
    Map<AccountKey, AccountState> before = new HashMap<>();
    List<AccountKey> cold = new ArrayList<>();
    events.forEach(
        (key, own) ->
            hot.before(table, own.get(0))
                .ifPresentOrElse(account -> before.put(key, account), () -> cold.add(key)));
    Columns.of(AccountKey.class)
        .query(
            jdbc,
            "select a.* from $rows join account a using (market_id, account_id)",
            cold,
            Columns.of(Row.class))
        .forEach(row -> before.put(row.figures().key(), row.state()));
    return before;
  }
}
