package dev.uncross.query.account.invoice;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.document.InvoicePdf;
import dev.uncross.plumbing.document.IssuedInvoice;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.account.invoice.InvoiceQueries.MarketInvoice;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Positions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Invoices")
record InvoiceRoutes(InvoiceQueries queries, Positions positions) {

  private static final String INVOICE = Routes.ACCOUNT + "/invoices/{number}";

  @Operation(
      summary =
          "List a market's invoices of some days, or all, by their gapless numbers; also as text/csv")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/invoices")
  Listing<MarketInvoice> marketInvoices(@PathVariable String marketId, Days days, Paging paging) {
    return queries.marketInvoices(marketId, positions.of(days), paging);
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(path = Routes.MARKET + "/invoices", produces = Csv.MEDIA_TYPE)
  void marketInvoicesCsv(@PathVariable String marketId, Days days, HttpServletResponse response)
      throws IOException {
    InvoicesCsv.write(
        queries.issuedIn(marketId, positions.of(days)),
        Downloads.stream(response, marketId + "-invoices.csv", Csv.MEDIA_TYPE));
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(path = Routes.MARKET + "/invoices", params = "format=csv")
  void marketInvoicesByFormat(
      @PathVariable String marketId, Days days, HttpServletResponse response) throws IOException {
    marketInvoicesCsv(marketId, days, response);
  }

  @Operation(summary = "List an account's invoices")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/invoices")
  Listing<Invoice> invoices(
      @PathVariable String marketId, @PathVariable String accountId, Paging paging) {
    return queries.invoices(marketId, accountId, paging);
  }

  @Operation(summary = "An invoice; also as application/pdf and as application/xml (EN 16931 UBL)")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(INVOICE)
  Invoice invoice(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable long number) {
    return queries.invoice(marketId, accountId, number);
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = INVOICE, produces = MediaType.APPLICATION_PDF_VALUE)
  ResponseEntity<byte[]> invoicePdf(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable long number)
      throws IOException {
    IssuedInvoice issued = queries.issued(marketId, accountId, number);
    return Downloads.of(
        "invoice-" + issued.id() + ".pdf", MediaType.APPLICATION_PDF, InvoicePdf.write(issued));
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = INVOICE, produces = MediaType.APPLICATION_XML_VALUE)
  ResponseEntity<byte[]> invoiceUbl(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable long number) {
    IssuedInvoice issued = queries.issued(marketId, accountId, number);
    return Downloads.of(
        "invoice-" + issued.id() + ".xml", MediaType.APPLICATION_XML, InvoiceUbl.write(issued));
  }
}
