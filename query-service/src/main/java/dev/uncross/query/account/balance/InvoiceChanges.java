package dev.uncross.query.account.balance;

import dev.uncross.query.machinery.projection.EventIndex;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Effect;
import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;

/** Which of a batch's events issue an invoice. */
public final class InvoiceChanges implements AccountsProjection.Changes {
  /** The events that issue each market's invoices, ranked by their numbers. */
  public static final EventIndex BY_MARKET = new EventIndex("invoice");

  private final List<EventIndex.Entry> issued = new ArrayList<>();

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    event
        .effect()
        .map(Effect::billing)
        .ifPresent(
            billing ->
                issued.add(
                    new EventIndex.Entry(event.marketId(), billing.number(), recorded.position())));
  }

  @Override
  public void write(JdbcOperations jdbc) {
    BY_MARKET.add(jdbc, issued);
  }
}
