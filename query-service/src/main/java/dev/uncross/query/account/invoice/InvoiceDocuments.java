package dev.uncross.query.account.invoice;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.Invoice;
import dev.uncross.query.machinery.file.Downloads;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.venue.VenueDetails;
import dev.uncross.shared.venue.VenueEvent;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Invoices")
class InvoiceDocuments {
  private static final String INVOICE = Routes.ACCOUNT + "/invoices/{number}";

  private final AccountPast past;
  private final MarketQueries markets;
  private final JournalReader journal;
  private final PersonalData personalData;

  InvoiceDocuments(
      AccountPast past, MarketQueries markets, JournalReader journal, PersonalData personalData) {
    this.past = past;
    this.markets = markets;
    this.journal = journal;
    this.personalData = personalData;
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = INVOICE, produces = MediaType.APPLICATION_PDF_VALUE)
  ResponseEntity<byte[]> invoicePdf(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable long number)
      throws IOException {
    IssuedInvoice issued = find(marketId, accountId, number);
    return Downloads.of(
        "invoice-" + issued.id() + ".pdf", MediaType.APPLICATION_PDF, InvoicePdf.write(issued));
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = INVOICE, produces = MediaType.APPLICATION_XML_VALUE)
  ResponseEntity<byte[]> invoiceUbl(
      @PathVariable String marketId, @PathVariable String accountId, @PathVariable long number) {
    IssuedInvoice issued = find(marketId, accountId, number);
    return Downloads.of(
        "invoice-" + issued.id() + ".xml", MediaType.APPLICATION_XML, InvoiceUbl.write(issued));
  }

  private IssuedInvoice find(String marketId, String accountId, long number) {
    for (AccountPast.Step step : past.of(marketId, accountId)) {
      Optional<Invoice> invoice =
          Invoice.issuedBy(step.event()).filter(issued -> issued.number() == number);
      if (invoice.isPresent()) {
        Holder holder =
            personalData
                .holder(step.after().holderRef())
                .orElseThrow(
                    () ->
                        new Refusal(
                            Code.NOT_FOUND,
                            "The holder's details have been erased; the invoice remains as JSON.",
                            "1.8"));
        return new IssuedInvoice(
            invoice.get(), markets.state(marketId), accountId, holder, venueAt(step.position()));
      }
    }
    throw Refusal.notFound("Invoice " + number + " of account " + accountId);
  }

  private VenueDetails venueAt(long position) {
    StoredEvent latest =
        journal.stream(VenueEvent.DETAILS_STREAM).stream()
            .filter(event -> event.position() < position)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    return ((VenueDetailsPublished) latest.decode()).details();
  }
}
