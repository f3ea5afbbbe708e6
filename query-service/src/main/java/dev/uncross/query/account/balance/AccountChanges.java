package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountClosed;
import dev.uncross.shared.account.AccountEvent.AccountFrozen;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.AccountReopened;
import dev.uncross.shared.account.AccountEvent.AccountUnfrozen;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountEvent.ContraIbanReleased;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.account.AccountEvent.OrderEnded;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;

/** A batch's changes to the accounts, as differences, so that no row has to be read first. */
final class AccountChanges implements AccountsProjection.Changes {
  private final List<Opening> openings = new ArrayList<>();
  private final Map<List<String>, Change> changes = new LinkedHashMap<>();

  private record Opening(AccountOpened event, long position) {}

  @Override
  public void add(AccountEvent event, long position) {
    if (event instanceof AccountOpened opened) {
      openings.add(new Opening(opened, position));
    } else {
      changes.computeIfAbsent(List.of(event.marketId(), event.accountId()), Change::new).add(event);
    }
  }

  @Override
  public void write(JdbcOperations jdbc) {
    Columns.of(openings)
        .text(row -> row.event().marketId())
        .text(row -> row.event().accountId())
        .number(Opening::position)
        .text(row -> row.event().memberId())
        .text(row -> row.event().paymentReference())
        .text(row -> row.event().holderRef())
        .text(row -> row.event().ibanRef())
        .number(row -> row.event().certificates())
        .write(
            jdbc,
            """
            insert into account (market_id, account_id, position, member_id, payment_reference,
                                 holder_ref, iban_ref, certificates)
            select * from unnest(?::text[], ?::text[], ?::bigint[], ?::text[], ?::text[],
                                 ?::text[], ?::text[], ?::bigint[])""");
    Columns.of(changes.values())
        .text(row -> row.key.get(0))
        .text(row -> row.key.get(1))
        .text(row -> row.cash)
        .number(row -> row.certificates)
        .text(row -> row.holderRef)
        .text(row -> row.ibanRef)
        .text(row -> row.closedAt)
        .text(row -> row.frozenAt)
        .text(row -> row.memberId)
        .text(row -> row.openOrderId)
        .text(row -> row.reservedCash)
        .number(row -> row.reservedCertificates)
        .write(
            jdbc,
            """
            update account a set
              balance = a.balance + c.cash::numeric,
              certificates = a.certificates + c.certificates,
              holder_ref = coalesce(c.holder_ref, a.holder_ref),
              iban_ref = nullif(coalesce(c.iban_ref, a.iban_ref), ''),
              closed_at = case when c.closed_at is null then a.closed_at else nullif(c.closed_at, '')::timestamptz end,
              frozen_at = case when c.frozen_at is null then a.frozen_at else nullif(c.frozen_at, '')::timestamptz end,
              member_id = coalesce(c.member_id, a.member_id),
              open_order_id = case when c.reserved_cash is null then a.open_order_id else c.order_id end,
              reserved_cash = coalesce(c.reserved_cash::numeric, a.reserved_cash),
              reserved_certificates =
                case when c.reserved_cash is null then a.reserved_certificates else c.reserved end
            from unnest(?::text[], ?::text[], ?::text[], ?::bigint[], ?::text[], ?::text[], ?::text[],
                        ?::text[], ?::text[], ?::text[], ?::text[], ?::bigint[])
              c (market_id, account_id, cash, certificates, holder_ref, iban_ref, closed_at, frozen_at, member_id,
                 order_id, reserved_cash, reserved)
            where a.market_id = c.market_id and a.account_id = c.account_id""");
  }

  /**
   * A null leaves its column as it is, and an empty text clears it. The order's three go by {@code
   * reservedCash}.
   */
  private static final class Change {
    private final List<String> key;
    private Money cash = Money.ZERO;
    private long certificates;
    private @Nullable String holderRef;
    private @Nullable String ibanRef;
    private @Nullable String closedAt;
    private @Nullable String frozenAt;
    private @Nullable String memberId;
    private @Nullable String openOrderId;
    private @Nullable Money reservedCash;
    private long reservedCertificates;

    Change(List<String> key) {
      this.key = key;
    }

    void add(AccountEvent event) {
      cash = cash.plus(event.cashChange());
      certificates += event.certificatesChange();
      if (event instanceof OrderPlaced placed) {
        reserve(placed, placed.quantity(), placed.reservedCash());
      } else if (event instanceof OrderExecuted executed) {
        reserve(executed, executed.remaining(), executed.reservedCash());
      } else if (event instanceof OrderEnded ended) {
        reserve(ended, 0, Money.ZERO);
      } else if (event instanceof HolderChanged changed) {
        holderRef = changed.holderRef();
      } else if (event instanceof ContraIbanChanged changed) {
        ibanRef = changed.ibanRef();
      } else if (event instanceof CashDeposited deposit && deposit.ibanRef() != null) {
        ibanRef = deposit.ibanRef();
      } else if (event instanceof AccountClosed) {
        closedAt = event.at().toString();
      } else if (event instanceof AccountReopened) {
        closedAt = "";
      } else if (event instanceof ContraIbanReleased) {
        ibanRef = "";
      } else if (event instanceof AccountFrozen) {
        frozenAt = event.at().toString();
      } else if (event instanceof AccountUnfrozen) {
        frozenAt = "";
      } else if (event instanceof AccountMoved moved) {
        memberId = moved.memberId();
      }
    }

    private void reserve(OrderEvent order, long inBook, Money cashReserved) {
      openOrderId = inBook > 0 ? order.orderId() : null;
      reservedCash = cashReserved;
      reservedCertificates = order.side() == Side.SELL ? inBook : 0;
    }
  }
}
