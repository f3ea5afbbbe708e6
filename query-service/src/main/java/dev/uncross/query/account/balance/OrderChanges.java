package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.projection.Recorded;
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
  private final Map<OrderKey, Progress> latest = new LinkedHashMap<>();

  private record Placement(AccountKey account, long position, OrderView order) {}

  private record OrderKey(AccountKey account, String orderId) {}

  private record Progress(OrderKey key, long remaining, OrderStatus status) {}

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    if (event instanceof OrderPlaced placed) {
      placements.add(
          new Placement(
              AccountKey.of(event),
              recorded.position(),
              new OrderView(
                  placed.orderId(),
                  placed.terms(),
                  placed.remaining(),
                  placed.status(),
                  placed.at())));
    } else if (event instanceof OrderEvent order) {
      var key = new OrderKey(AccountKey.of(event), order.orderId());
      latest.put(key, new Progress(key, order.remaining(), order.status()));
    }
  }

  @Override
  public void write(JdbcOperations jdbc) {
    Columns.of(Placement.class).insert(jdbc, "account_order", placements);
    Columns.of(Progress.class)
        .update(jdbc, "account_order", latest.values(), "market_id", "account_id", "order_id");
  }
}
