package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;

/** The invoices that a batch issues. */
final class InvoiceChanges implements AccountsProjection.Changes {
  private final List<Issued> issued = new ArrayList<>();

  private record Issued(AccountKey account, Invoice invoice) {}

  @Override
  public void add(AccountEvent event, Recorded recorded) {
    Invoice.issuedBy(event)
        .ifPresent(invoice -> issued.add(new Issued(AccountKey.of(event), invoice)));
  }

  @Override
  public void write(JdbcOperations jdbc) {
    Columns.of(Issued.class).insert(jdbc, "invoice", issued);
  }
}
