package dev.uncross.query.account.balance;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Positions;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Accounts and their orders. */
@Component
public class AccountQueries {
  private static final String ACCOUNTS =
      """
      select a.*, holder.value as holder, iban.value as iban
      from query.account a
      left join personal.detail holder on holder.ref = a.holder_ref
      left join personal.detail iban on iban.ref = a.iban_ref
      where a.market_id = ?""";

  private static final Columns<OrderView> ORDER = Columns.of(OrderView.class);

  private final JdbcOperations jdbc;
  private final MarketQueries markets;
  private final AccountPast past;
  private final AccountSearch search;
  private final OrderHistory orders;
  private final ReadModels readModels;
  private final Positions positions;

  AccountQueries(
      JdbcOperations jdbc,
      MarketQueries markets,
      AccountPast past,
      AccountSearch search,
      OrderHistory orders,
      ReadModels readModels,
      Positions positions) {
    this.positions = positions;
    this.orders = orders;
    this.search = search;
    this.readModels = readModels;
    this.past = past;
    this.jdbc = jdbc;
    this.markets = markets;
  }

  /** Refuses if the account does not exist. */
  public AccountView current(String marketId, String accountId) {
    return Rows.only(
        jdbc.query(
            ACCOUNTS + " and a.account_id = ?", AccountQueries::accountOf, marketId, accountId),
        "Account " + accountId + " in market " + marketId);
  }

  public Listing<AccountView> accounts(
      Caller caller,
      String marketId,
      @Nullable String memberId,
      @Nullable String q,
      Paging paging) {
    return accounts(caller, marketId, memberId, q, Moment.NOW, paging);
  }

  /**
   * All its pages show the balances of the moment of the first. A member gets the accounts that it
   * has now.
   */
  public Listing<AccountView> accounts(
      Caller caller,
      String marketId,
      @Nullable String memberId,
      @Nullable String q,
      Moment asked,
      Paging paging) {
    if (memberId != null && caller.memberId() == null && !asked.equals(Moment.NOW)) {
      Ids.check("memberId", memberId);
      Listing<AccountView> all = accounts(caller, marketId, null, q, asked, paging);
      return new Listing<>(
          all.items().stream().filter(account -> account.memberId().equals(memberId)).toList(),
          all.next());
    }
    markets.state(marketId);
    String member = memberId != null ? Ids.check("memberId", memberId) : caller.memberId();
    if (member != null) {
      caller.checkMember(member);
    }
    long moment =
        asked.equals(Moment.NOW)
            ? readModels.momentFor(paging)
            : Math.min(positions.of(asked, paging), readModels.momentFor(paging));
    String opened = ACCOUNTS + " and a.position <= ?";
    Listing<AccountView> page =
        q == null || q.isBlank()
            ? paging.query(
                jdbc,
                opened + " and ? in ('', a.member_id)",
                "a.position",
                AccountQueries::accountOf,
                marketId,
                moment,
                requireNonNullElse(member, ""))
            : paging.query(
                jdbc,
                opened + " and a.position = any(?)",
                "a.position",
                AccountQueries::accountOf,
                marketId,
                moment,
                search.find(marketId, member, q, paging));
    return new Listing<>(past.backTo(moment, marketId, page.items()), page.next()).at(moment);
  }

  public AccountView account(String marketId, String accountId, Moment moment) {
    return moment.equals(Moment.NOW)
        ? current(marketId, accountId)
        : past.viewAt(marketId, accountId, moment);
  }

  public Listing<OrderView> orders(String marketId, String accountId, Paging paging) {
    current(marketId, accountId);
    return paging.of(
        orders
            .placedAfter(Streams.account(marketId, accountId), paging.after(), paging.size() + 1)
            .stream());
  }

  /** The last so many, the latest first. */
  public List<OrderView> lastOrders(String marketId, String accountId, int count) {
    return orders.last(Streams.account(marketId, accountId), count).stream()
        .sorted(comparingLong(order -> -order.key()))
        .map(Paging.Keyed::item)
        .toList();
  }

  public OrderView order(String marketId, String accountId, String orderId) {
    return orders
        .find(Streams.account(marketId, accountId), orderId)
        .orElseThrow(() -> Refusal.notFound("Order " + orderId));
  }

  private static AccountView accountOf(ResultSet row, int number) throws SQLException {
    Money balance = Rows.money(row, "balance");
    return AccountView.of(
        row.getString("account_id"),
        row.getString("member_id"),
        Optional.ofNullable(row.getString("holder")).map(Holder::parse),
        row.getString("iban"),
        row.getString("payment_reference"),
        new Balances(
            balance.atLeastZero(),
            Rows.money(row, "reserved_cash"),
            balance.negated().atLeastZero(),
            row.getLong("certificates"),
            row.getLong("reserved_certificates")),
        row.getString("order_id") == null ? null : ORDER.mapRow(row, number),
        Rows.instantOrNull(row, "closed_at"),
        Rows.instantOrNull(row, "frozen_at"));
  }
}
