package dev.uncross.query.account.statement;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.venue.VenueDetails;
import java.io.IOException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An annual statement as a PDF, in its holder's language. */
final class AnnualPdf {
  private static final PdfSheet.Style TITLE = new PdfSheet.Style(true, 22, 0.1f);
  private static final PdfSheet.Style STRONG = new PdfSheet.Style(true, 11, 0.1f);
  private static final PdfSheet.Style BODY = new PdfSheet.Style(false, 11, 0.1f);
  private static final PdfSheet.Style QUIET = new PdfSheet.Style(false, 9, 0.4f);

  private final PdfSheet sheet;
  private final Formats f;
  private float top = 56;

  private AnnualPdf(PdfSheet sheet, Formats f) {
    this.sheet = sheet;
    this.f = f;
  }

  static byte[] write(
      @Nullable Language language,
      AnnualStatement year,
      AccountView account,
      MarketState market,
      VenueDetails venue)
      throws IOException {
    Formats f =
        Formats.in(
            requireNonNullElse(language, requireNonNullElse(account.language(), Language.en)));
    String title = f.say("annual.title", year.year());
    try (var sheet = new PdfSheet(title, f.language().name())) {
      var pdf = new AnnualPdf(sheet, f);
      pdf.line(TITLE, title);
      pdf.line(
          QUIET,
          venue.name() + ", " + venue.street() + ", " + venue.postalCode() + " " + venue.city());
      pdf.holder(account, market);
      pdf.figures(year);
      return sheet.finish();
    }
  }

  private void holder(AccountView account, MarketState market) throws IOException {
    top += 24;
    line(STRONG, requireNonNullElse(account.name(), f.say("account.erased")));
    Address address = account.address();
    if (address != null) {
      line(BODY, address.street());
      line(BODY, address.postalCode() + " " + address.city() + ", " + address.country());
    }
    top += 8;
    line(
        BODY,
        f.say("account.in", account.accountId(), market.name())
            + (market.isin() == null ? "" : " (ISIN " + market.isin() + ")"));
  }

  private void figures(AnnualStatement year) throws IOException {
    heading(
        year.complete()
            ? f.say("annual.end", f.day(LocalDate.of(year.year(), 12, 31)))
            : f.say("annual.running"));
    row(BODY, "word.certificates", f.count(year.certificates()));
    row(BODY, "market.lastPrice", f.euros(year.price()));
    row(STRONG, "annual.value", f.euros(year.value()));
    row(STRONG, "word.cash", f.euros(year.cash()));
    if (year.feesOwed().signum() > 0) {
      row(BODY, "account.owed", f.euros(year.feesOwed()));
    }
    heading(f.say("annual.during", year.year()));
    row(BODY, "annual.dividends", f.euros(year.dividendsGross()));
    row(BODY, "annual.tax", f.euros(year.taxWithheld()));
    row(BODY, "word.fees", f.euros(year.fees()));
    top += 24;
    line(QUIET, f.say("annual.note"));
  }

  private void heading(String text) throws IOException {
    top = sheet.room(top + 28, 150);
    line(STRONG, text);
    sheet.rule(top + 3, 0.5f, 0.75f);
    top += 10;
  }

  private void row(PdfSheet.Style style, String label, String value) throws IOException {
    sheet.rightAligned(style, PdfSheet.RIGHT, top, value);
    top = sheet.text(style, PdfSheet.LEFT, top, 320, f.say(label)) + 3;
  }

  private void line(PdfSheet.Style style, String text) throws IOException {
    top = sheet.text(style, PdfSheet.LEFT, top, PdfSheet.RIGHT - PdfSheet.LEFT, text);
  }
}
