package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.OrderStatus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcOperations;

/** A batch's new orders, and the last thing that happened to each order after it was placed. */
final class OrderChanges implements AccountsProjection.Changes {
  private final List<Placement> placements = new ArrayList<>();
  private final Map<List<String>, OrderEvent> latest = new LinkedHashMap<>();

  private record Placement(OrderPlaced event, long position) {}

  @Override
  public void add(AccountEvent event, long position) {
    if (event instanceof OrderPlaced placed) {
      placements.add(new Placement(placed, position));
    } else if (event instanceof OrderEvent order) {
      latest.put(List.of(order.marketId(), order.accountId(), order.orderId()), order);
    }
  }

  @Override
  public void write(JdbcOperations jdbc) {
    Columns.of(placements)
        .text(row -> row.event().marketId())
        .text(row -> row.event().accountId())
        .text(row -> row.event().orderId())
        .number(Placement::position)
        .text(row -> row.event().side())
        .number(row -> row.event().quantity())
        .text(row -> row.event().limitPrice())
        .text(row -> row.event().validUntil())
        .text(row -> row.event().at())
        .write(
            jdbc,
            """
            insert into account_order
            select market_id, account_id, order_id, position, side, quantity, quantity,
                   limit_price::numeric, valid_until::date, 'OPEN', placed_at::timestamptz
            from unnest(?::text[], ?::text[], ?::text[], ?::bigint[], ?::text[], ?::bigint[],
                        ?::text[], ?::text[], ?::text[])
              c (market_id, account_id, order_id, position, side, quantity, limit_price,
                 valid_until, placed_at)""");
    Columns.of(latest.values())
        .text(OrderEvent::marketId)
        .text(OrderEvent::accountId)
        .text(OrderEvent::orderId)
        .number(OrderEvent::remaining)
        .text(OrderStatus::after)
        .write(
            jdbc,
            """
            update account_order o set remaining = c.remaining, status = c.status
            from unnest(?::text[], ?::text[], ?::text[], ?::bigint[], ?::text[])
              c (market_id, account_id, order_id, remaining, status)
            where (o.market_id, o.account_id, o.order_id) = (c.market_id, c.account_id, c.order_id)""");
  }
}
