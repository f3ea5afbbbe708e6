package dev.uncross.plumbing.document;

import static dev.uncross.plumbing.document.PdfSheet.LEFT;
import static dev.uncross.plumbing.document.PdfSheet.RIGHT;

import dev.uncross.plumbing.document.PdfSheet.Style;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.venue.VenueDetails;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An invoice as a PDF, in its holder's language. */
public final class InvoicePdf {
  private static final Style TITLE = new Style(true, 22, 0.1f);
  private static final Style STRONG = new Style(true, 10, 0.1f);
  private static final Style BODY = new Style(false, 10, 0.1f);
  private static final Style QUIET = new Style(false, 8.5f, 0.4f);
  private static final float MIDDLE = 320;
  private static final float COLUMN = 235;

  private final IssuedInvoice issued;
  private final Invoice invoice;
  private final Wording words;
  private final PdfSheet sheet;
  private float top = 60;

  private InvoicePdf(IssuedInvoice issued, PdfSheet sheet) {
    this.issued = issued;
    this.invoice = issued.invoice();
    this.words = issued.wording();
    this.sheet = sheet;
  }

  public static byte[] write(IssuedInvoice issued) throws IOException {
    try (var sheet =
        new PdfSheet(issued.title() + " " + issued.id(), issued.holder().language().name())) {
      addTo(sheet, issued);
      return sheet.finish();
    }
  }

  /** From the top of the sheet's present page. */
  public static void addTo(PdfSheet sheet, IssuedInvoice issued) throws IOException {
    var pdf = new InvoicePdf(issued, sheet);
    pdf.letterhead();
    pdf.holderAndFacts();
    pdf.transaction();
    pdf.chargesAndTotal();
  }

  private void letterhead() throws IOException {
    VenueDetails venue = issued.venue();
    sheet.text(TITLE, LEFT, top - 6, COLUMN, issued.title());
    top = sheet.text(STRONG, MIDDLE, top, RIGHT - MIDDLE, venue.name());
    for (String line :
        List.of(
            venue.street(),
            venue.postalCode() + " " + venue.city() + ", " + venue.country(),
            words.of("vatId") + " " + venue.vatId(),
            words.of("registration") + " " + venue.registrationNumber())) {
      top = sheet.text(QUIET, MIDDLE, top, RIGHT - MIDDLE, line);
    }
    sheet.rule(top + 16, 1.2f, 0.1f);
    top += 40;
  }

  private void holderAndFacts() throws IOException {
    float left = sheet.text(QUIET, LEFT, top, COLUMN, words.of("holder"));
    left = sheet.text(STRONG, LEFT, left, COLUMN, issued.holder().name());
    Address address = issued.holder().address();
    if (address != null) {
      for (String line :
          List.of(
              address.street(), address.postalCode() + " " + address.city(), address.country())) {
        left = sheet.text(BODY, LEFT, left, COLUMN, line);
      }
    }
    fact(invoice.creditsInvoice() == null ? "number" : "creditNumber", issued.id());
    fact("credits", issued.creditedId());
    fact("date", words.date(issued.date()));
    fact("account", issued.accountId());
    fact("order", invoice.orderId());
    fact("round", Objects.toString(invoice.round(), null));
    fact("offering", Objects.toString(invoice.offering(), null));
    top = Math.max(left, top) + 24;
  }

  private void fact(String label, @Nullable String value) throws IOException {
    if (value != null) {
      top = sheet.text(QUIET, MIDDLE, top, RIGHT - MIDDLE, words.of(label));
      top = sheet.text(BODY, MIDDLE, top, RIGHT - MIDDLE, value) + 5;
    }
  }

  private void transaction() throws IOException {
    heading(issued.action());
    top = sheet.text(BODY, LEFT, top, RIGHT - LEFT, issued.security()) + 6;
    row(BODY, words.of("certificates"), words.number(invoice.quantity()));
    if (issued.transferredCash().signum() > 0) {
      row(BODY, words.of("cash"), words.euros(issued.transferredCash().euros()));
    }
    Price price = invoice.price();
    if (price != null) {
      row(BODY, words.of("price"), words.euros(price.euros()));
      row(STRONG, words.of("amount"), words.euros(invoice.amount().abs().euros()));
    }
    top += 20;
  }

  private void chargesAndTotal() throws IOException {
    heading(words.of("fees"));
    for (IssuedInvoice.Charge charge : issued.charges()) {
      row(BODY, charge.name(), words.euros(charge.amount().euros()));
    }
    row(BODY, words.of("vat"), words.euros(Money.ZERO.euros()));
    row(STRONG, words.of("totalFees"), words.euros(issued.fees().euros()));
    top = sheet.room(top + 20, 100);
    sheet.rule(top, 1.2f, 0.1f);
    top += 10;

    row(
        new Style(true, 12, 0.1f),
        words.of(issued.credits() ? "credited" : "debited"),
        words.euros(invoice.total().euros().abs()));
    top = sheet.text(QUIET, LEFT, top + 22, RIGHT - LEFT, issued.settled());
    sheet.text(QUIET, LEFT, top, RIGHT - LEFT, words.of("exempt"));
  }

  private void heading(String text) throws IOException {
    top = sheet.text(STRONG, LEFT, sheet.room(top, 150), RIGHT - LEFT, text);
    sheet.rule(top + 3, 0.5f, 0.75f);
    top += 10;
  }

  private void row(Style style, String label, String value) throws IOException {
    sheet.rightAligned(style, RIGHT, top, value);
    top = sheet.text(style, LEFT, top, MIDDLE - LEFT, label) + 3;
  }
}
