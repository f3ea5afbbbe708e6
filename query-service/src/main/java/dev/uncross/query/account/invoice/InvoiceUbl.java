package dev.uncross.query.account.invoice;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.document.IssuedInvoice;
import dev.uncross.plumbing.document.Wording;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.query.machinery.file.Xml;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.venue.VenueDetails;
import java.util.List;

/**
 * An invoice as EN 16931 UBL 2.1. Its lines are the venue's fees, since those are what the venue
 * supplies; the trade that they are for stands in the note. They were settled from the account, so
 * they are prepaid.
 */
final class InvoiceUbl {
  private static final String UBL = "urn:oasis:names:specification:ubl:schema:xsd:";

  private final Xml xml = new Xml();
  private final IssuedInvoice issued;
  private final Invoice invoice;
  private final Wording words;

  /** The two documents differ in the names of their parts. */
  private final String kind;

  private InvoiceUbl(IssuedInvoice issued) {
    this.issued = issued;
    this.invoice = issued.invoice();
    this.words = issued.wording();
    this.kind = issued.isCreditNote() ? "CreditNote" : "Invoice";
  }

  static byte[] write(IssuedInvoice issued) {
    return new InvoiceUbl(issued).document();
  }

  private byte[] document() {
    xml.open(
            kind,
            "xmlns",
            UBL + kind + "-2",
            "xmlns:cac",
            UBL + "CommonAggregateComponents-2",
            "xmlns:cbc",
            UBL + "CommonBasicComponents-2")
        .text("cbc:CustomizationID", "urn:cen.eu:en16931:2017")
        .text("cbc:ID", issued.id())
        .text("cbc:IssueDate", issued.date())
        .text("cbc:" + kind + "TypeCode", issued.isCreditNote() ? "381" : "380")
        .text("cbc:Note", note())
        .text("cbc:DocumentCurrencyCode", "EUR")
        .text("cbc:BuyerReference", issued.accountId());
    String orderId = invoice.orderId();
    if (orderId != null) {
      xml.text("cac:OrderReference/cbc:ID", orderId);
    }
    String creditedId = issued.creditedId();
    if (creditedId != null) {
      xml.text("cac:BillingReference/cac:InvoiceDocumentReference/cbc:ID", creditedId);
    }
    seller();
    buyer();
    xml.text("cac:PaymentTerms/cbc:Note", issued.settled());
    totals();
    List<IssuedInvoice.Charge> charges = issued.charges();
    for (int i = 0; i < charges.size(); i++) {
      line(i + 1, charges.get(i));
    }
    return xml.finish();
  }

  /** Without the market's name, which is free text: a # in a note starts a subject code. */
  private String note() {
    Price price = invoice.price();
    String what =
        "%s: %s x %s"
            .formatted(
                issued.action(),
                invoice.quantity(),
                requireNonNullElse(issued.market().isin(), issued.market().marketId()));
    if (issued.transferredCash().signum() > 0) {
      return what + " + EUR " + issued.transferredCash();
    }
    if (price == null) {
      return what;
    }
    // An invoice names its side even where fees make its total negative.
    boolean credited = issued.isCreditNote() ? issued.credits() : invoice.side() == Side.SELL;
    return "%s @ EUR %s = EUR %s. %s %s. %s: EUR %s."
        .formatted(
            what,
            price,
            invoice.amount().abs(),
            words.of(invoice.round() == null ? "offering" : "round"),
            invoice.round() == null ? invoice.offering() : invoice.round(),
            words.of(credited ? "credited" : "debited"),
            issued.isCreditNote() ? invoice.total().abs() : invoice.total());
  }

  private void seller() {
    VenueDetails venue = issued.venue();
    xml.open("cac:AccountingSupplierParty").open("cac:Party");
    address(new Address(venue.street(), venue.postalCode(), venue.city(), venue.country()));
    xml.open("cac:PartyTaxScheme")
        .text("cbc:CompanyID", venue.vatId())
        .text("cac:TaxScheme/cbc:ID", "VAT")
        .close();
    xml.open("cac:PartyLegalEntity")
        .text("cbc:RegistrationName", venue.name())
        .text("cbc:CompanyID", venue.registrationNumber())
        .close();
    xml.close().close();
  }

  /** The standard demands a country, so a holder without an address gets the venue's. */
  private void buyer() {
    xml.open("cac:AccountingCustomerParty")
        .open("cac:Party")
        .text("cac:PartyIdentification/cbc:ID", issued.accountId());
    Address address = issued.holder().address();
    if (address == null) {
      xml.text("cac:PostalAddress/cac:Country/cbc:IdentificationCode", issued.venue().country());
    } else {
      address(address);
    }
    xml.text("cac:PartyLegalEntity/cbc:RegistrationName", issued.holder().name()).close().close();
  }

  private void address(Address address) {
    xml.open("cac:PostalAddress")
        .text("cbc:StreetName", address.street())
        .text("cbc:CityName", address.city())
        .text("cbc:PostalZone", address.postalCode())
        .text("cac:Country/cbc:IdentificationCode", address.country())
        .close();
  }

  private void totals() {
    Money fees = issued.fees();
    xml.open("cac:TaxTotal");
    amount("cbc:TaxAmount", Money.ZERO).open("cac:TaxSubtotal");
    amount("cbc:TaxableAmount", fees);
    amount("cbc:TaxAmount", Money.ZERO)
        .open("cac:TaxCategory")
        .text("cbc:ID", "E")
        .text("cbc:Percent", "0")
        .text("cbc:TaxExemptionReason", words.of("exempt"))
        .text("cac:TaxScheme/cbc:ID", "VAT")
        .close()
        .close()
        .close();
    xml.open("cac:LegalMonetaryTotal");
    for (String total : List.of("LineExtension", "TaxExclusive", "TaxInclusive", "Prepaid")) {
      amount("cbc:" + total + "Amount", fees);
    }
    amount("cbc:PayableAmount", Money.ZERO).close();
  }

  private void line(int number, IssuedInvoice.Charge charge) {
    xml.open("cac:" + kind + "Line")
        .text("cbc:ID", number)
        .text(
            issued.isCreditNote() ? "cbc:CreditedQuantity" : "cbc:InvoicedQuantity",
            1,
            "unitCode",
            "C62");
    amount("cbc:LineExtensionAmount", charge.amount())
        .open("cac:Item")
        .text("cbc:Description", issued.security())
        .text("cbc:Name", charge.name())
        .open("cac:ClassifiedTaxCategory")
        .text("cbc:ID", "E")
        .text("cbc:Percent", "0")
        .text("cac:TaxScheme/cbc:ID", "VAT")
        .close()
        .close();
    amount("cac:Price/cbc:PriceAmount", charge.amount()).close();
  }

  private Xml amount(String path, Money amount) {
    return xml.text(path, amount, "currencyID", "EUR");
  }
}
