package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;

/** Where a batch's new orders were placed. What became of them is read from the journal. */
final class OrderChanges implements AccountsProjection.Changes {
  private final List<Placement> placements = new ArrayList<>();

  record Placement(String stream, String orderId, long position, long sequence) {
    static Optional<Placement> find(JdbcOperations jdbc, String stream, String orderId) {
      return jdbc
          .query(
              "select * from query.account_order where stream = ? and order_id = ?",
              Columns.of(Placement.class),
              stream,
              orderId)
          .stream()
          .findAny();
    }
  }

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    if (event instanceof OrderPlaced placed) {
      placements.add(
          new Placement(
              recorded.stream(), placed.orderId(), recorded.position(), recorded.sequence()));
    }
  }

  @Override
  public void write(JdbcOperations jdbc) {
    Columns.of(Placement.class).insert(jdbc, "account_order", placements);
  }
}
