package dev.uncross.query.account.statement;

import static dev.uncross.plumbing.document.StatementPdf.BODY;
import static dev.uncross.plumbing.document.StatementPdf.STRONG;

import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.plumbing.document.StatementPdf;
import dev.uncross.plumbing.text.Formats;
import java.io.IOException;

/** An annual statement as a PDF: the figures for a tax return, and then the year's movements. */
final class AnnualPdf {
  private AnnualPdf() {}

  static byte[] write(AnnualStatement year, StatementPdf.Heading heading, Formats f)
      throws IOException {
    String title = f.say("annual.title", year.year());
    try (var sheet = new PdfSheet(title, f.language().name())) {
      var pdf = new StatementPdf(sheet, f, title, heading);
      pdf.section(
          year.complete()
              ? f.say("annual.end", f.day(year.period().to()))
              : f.say("annual.running"));
      pdf.row(BODY, f.say("word.certificates"), f.count(year.certificates()));
      pdf.row(BODY, f.say("market.lastPrice"), f.euros(year.price()));
      pdf.row(STRONG, f.say("annual.value"), f.euros(year.value()));
      pdf.row(STRONG, f.say("word.cash"), f.euros(year.cash()));
      if (year.feesOwed().signum() > 0) {
        pdf.row(BODY, f.say("account.owed"), f.euros(year.feesOwed()));
      }
      pdf.section(f.say("annual.during", year.year()));
      pdf.row(BODY, f.say("annual.dividends"), f.euros(year.dividendsGross()));
      pdf.row(BODY, f.say("annual.tax"), f.euros(year.taxWithheld()));
      pdf.row(BODY, f.say("word.fees"), f.euros(year.fees()));
      pdf.note(f.say("annual.note"));
      pdf.movements(year.period());
      return sheet.finish();
    }
  }
}
