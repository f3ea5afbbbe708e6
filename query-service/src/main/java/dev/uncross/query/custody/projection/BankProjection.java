package dev.uncross.query.custody.projection;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.venue.ReadModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The balance of each ledger account. The rest of custody is served from the custody book. */
@Component
class BankProjection extends Projection {
  private final JdbcOperations jdbc;

  BankProjection(JdbcOperations jdbc) {
    super(ReadModel.bank, List.of("ledger"), List.of(BankEvent.class, AccountEvent.class));
    this.jdbc = jdbc;
  }

  private record Key(String marketId, LedgerAccount account) {}

  private record Row(Key key, Money balance) {}

  @Override
  public void apply(List<Recorded> batch) {
    Map<Key, Money> changes = new LinkedHashMap<>();
    for (Recorded recorded : batch) {
      for (Posting posting : recorded.event().postings()) {
        changes.merge(
            new Key(requireNonNull(Streams.marketOf(recorded.stream())), posting.account()),
            posting.amount(),
            Money::plus);
      }
    }
    Columns.of(Row.class)
        .insert(
            jdbc,
            "ledger",
            changes.entrySet().stream()
                .map(change -> new Row(change.getKey(), change.getValue()))
                .toList(),
            "on conflict (market_id, account) do update set balance = old.balance + excluded.balance");
  }
}
