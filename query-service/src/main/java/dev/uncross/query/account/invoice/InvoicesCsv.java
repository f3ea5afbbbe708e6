package dev.uncross.query.account.invoice;

import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.http.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Stream;

/** A market's invoices and credit notes as a table. */
public final class InvoicesCsv {
  private InvoicesCsv() {}

  public static void write(Stream<InvoiceQueries.MarketInvoice> invoices, Writer out)
      throws IOException {
    Csv csv =
        Csv.to(
            out,
            "number",
            "issuedAt",
            "accountId",
            "round",
            "offering",
            "orderId",
            "side",
            "quantity",
            "price",
            "amount",
            "standardFee",
            "executionFee",
            "transferFee",
            "total",
            "creditsInvoice");
    invoices.forEach(
        each -> {
          Invoice invoice = each.invoice();
          csv.row(
              invoice.number(),
              invoice.issuedAt(),
              each.accountId(),
              invoice.round(),
              invoice.offering(),
              invoice.orderId(),
              invoice.side(),
              invoice.quantity(),
              invoice.price(),
              invoice.amount(),
              invoice.standardFee(),
              invoice.executionFee(),
              invoice.transferFee(),
              invoice.total(),
              invoice.creditsInvoice());
        });
    csv.finish();
  }
}
