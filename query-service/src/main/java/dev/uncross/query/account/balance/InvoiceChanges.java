package dev.uncross.query.account.balance;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.shared.account.AccountEvent;
import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;

/** The invoices that a batch issues. */
final class InvoiceChanges implements AccountsProjection.Changes {
  private final List<Issued> issued = new ArrayList<>();

  private record Issued(AccountEvent event, Invoice invoice) {}

  @Override
  public void add(AccountEvent event, long position) {
    Invoice.issuedBy(event).ifPresent(invoice -> issued.add(new Issued(event, invoice)));
  }

  @Override
  public void write(JdbcOperations jdbc) {
    Columns.of(issued)
        .text(row -> row.event().marketId())
        .text(row -> row.event().accountId())
        .number(row -> row.invoice().number())
        .text(row -> row.invoice().round())
        .text(row -> row.invoice().orderId())
        .text(row -> row.invoice().side())
        .number(row -> row.invoice().quantity())
        .text(row -> row.invoice().price())
        .text(row -> row.invoice().amount())
        .text(row -> row.invoice().standardFee())
        .text(row -> row.invoice().executionFee())
        .text(row -> row.invoice().transferFee())
        .text(row -> row.invoice().issuedAt())
        .text(row -> row.invoice().creditsInvoice())
        .write(
            jdbc,
            """
            insert into invoice
            select * from unnest(?::text[], ?::text[], ?::bigint[], ?::text[]::integer[], ?::text[],
                                 ?::text[], ?::bigint[], ?::text[]::numeric[], ?::text[]::numeric[],
                                 ?::text[]::numeric[], ?::text[]::numeric[], ?::text[]::numeric[],
                                 ?::text[]::timestamptz[], ?::text[]::bigint[])""");
  }
}
