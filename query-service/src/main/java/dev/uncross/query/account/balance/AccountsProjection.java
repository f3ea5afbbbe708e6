package dev.uncross.query.account.balance;

import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.venue.ReadModel;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Sums a batch up in memory and writes each table once, however many events there are. */
@Component
class AccountsProjection extends Projection {
  private final JdbcOperations jdbc;
  private final HotAccounts hot = new HotAccounts();

  AccountsProjection(JdbcOperations jdbc) {
    super(
        ReadModel.accounts,
        List.of(
            "account",
            "account_order",
            InvoiceChanges.BY_MARKET.table(),
            "market_total",
            "account_name",
            "account_snapshot",
            "book_snapshot"),
        List.of(AccountEvent.class, RoundSettled.class));
    this.jdbc = jdbc;
  }

  /** What a batch changes in one table. */
  interface Changes {
    void add(AccountEvent event, Recorded recorded);

    void write(JdbcOperations jdbc);
  }

  @Override
  public void apply(List<Recorded> batch) {
    int from = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (batch.get(i).event() instanceof RoundSettled round) {
        write(batch.subList(from, i));
        from = i;
        jdbc.update(
            "insert into book_snapshot select ?, ?, ?, orders from ("
                + RestingOrder.select("")
                + ") book",
            round.marketId(),
            batch.get(i).position(),
            Rows.time(round.at()),
            round.marketId());
      }
    }
    write(batch.subList(from, batch.size()));
    SnapshotChanges.write(batch, jdbc);
  }

  private void write(List<Recorded> batch) {
    for (Changes changes :
        List.of(
            new AccountChanges(hot),
            new OrderChanges(),
            new InvoiceChanges(),
            new TotalChanges(),
            new NameChanges())) {
      for (Recorded recorded : batch) {
        if (recorded.event() instanceof AccountEvent event) {
          changes.add(event, recorded);
        }
      }
      changes.write(jdbc);
    }
  }
}
