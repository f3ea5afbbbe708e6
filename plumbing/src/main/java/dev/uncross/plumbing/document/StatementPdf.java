package dev.uncross.plumbing.document;

import static dev.uncross.plumbing.document.PdfSheet.LEFT;
import static dev.uncross.plumbing.document.PdfSheet.RIGHT;

import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.venue.VenueDetails;
import java.io.IOException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Sets a statement on a sheet, from the top of its present page. */
public final class StatementPdf {
  public static final PdfSheet.Style STRONG = new PdfSheet.Style(true, 10, 0.1f);
  public static final PdfSheet.Style BODY = new PdfSheet.Style(false, 10, 0.1f);
  private static final PdfSheet.Style TITLE = new PdfSheet.Style(true, 22, 0.1f);
  private static final PdfSheet.Style CELL = new PdfSheet.Style(false, 8.5f, 0.1f);
  private static final PdfSheet.Style SUM = new PdfSheet.Style(true, 8.5f, 0.1f);
  private static final PdfSheet.Style QUIET = new PdfSheet.Style(false, 8.5f, 0.4f);
  private static final float WORDS = LEFT + 72;
  private static final float WORDS_WIDTH = 240;
  private static final float CERTIFICATES = RIGHT - 95;

  private final PdfSheet sheet;
  private final Formats f;
  private float top = 56;

  /**
   * Whose statement it is.
   *
   * @param holder null once that has been erased
   */
  public record Heading(
      VenueDetails venue,
      String marketName,
      @Nullable String isin,
      String accountId,
      @Nullable Holder holder) {}

  public StatementPdf(PdfSheet sheet, Formats f, String title, Heading heading) throws IOException {
    this.sheet = sheet;
    this.f = f;
    VenueDetails venue = heading.venue();
    line(TITLE, title);
    line(
        QUIET,
        venue.name() + ", " + venue.street() + ", " + venue.postalCode() + " " + venue.city());
    top += 24;
    Holder holder = heading.holder();
    line(STRONG, holder == null ? f.say("account.erased") : holder.name());
    Address address = holder == null ? null : holder.address();
    if (address != null) {
      line(BODY, address.street());
      line(BODY, address.postalCode() + " " + address.city() + ", " + address.country());
    }
    top += 8;
    line(
        BODY,
        f.say("account.in", heading.accountId(), heading.marketName())
            + (heading.isin() == null ? "" : " (ISIN " + heading.isin() + ")"));
  }

  public static byte[] write(PeriodStatement statement, Heading heading, Formats f)
      throws IOException {
    try (var sheet = new PdfSheet(f.say("statement.title"), f.language().name())) {
      addTo(sheet, statement, heading, f);
      return sheet.finish();
    }
  }

  public static void addTo(PdfSheet sheet, PeriodStatement statement, Heading heading, Formats f)
      throws IOException {
    new StatementPdf(sheet, f, f.say("statement.title"), heading).movements(statement);
  }

  public void movements(PeriodStatement statement) throws IOException {
    section(f.say("statement.period", f.day(statement.from()), f.day(statement.to())));
    columns();
    entry(
        SUM,
        statement.from(),
        f.say("statement.opening"),
        f.count(statement.opening().holding()),
        f.euros(statement.opening().balance()));
    for (Movement movement : statement.movements()) {
      entry(
          CELL,
          Amsterdam.dateOf(movement.at()),
          movement.description(),
          movement.certificates() == 0 ? "" : f.signed(movement.certificates()),
          movement.cash().signum() == 0 ? "" : f.signed(movement.cash()));
    }
    entry(
        SUM,
        statement.to(),
        f.say("statement.closing"),
        f.count(statement.closing().holding()),
        f.euros(statement.closing().balance()));
    note(f.say("statement.note"));
  }

  public void section(String title) throws IOException {
    top = sheet.room(top + 24, 120);
    line(STRONG, title);
    sheet.rule(top + 3, 0.5f, 0.75f);
    top += 10;
  }

  public void row(PdfSheet.Style style, String label, String value) throws IOException {
    sheet.rightAligned(style, RIGHT, top, value);
    top = sheet.text(style, LEFT, top, 320, label) + 3;
  }

  public void note(String text) throws IOException {
    top = sheet.room(top + 12, 40);
    line(QUIET, text);
  }

  private void columns() throws IOException {
    sheet.rightAligned(QUIET, CERTIFICATES, top, f.say("word.certificates"));
    sheet.rightAligned(QUIET, RIGHT, top, f.say("word.cash"));
    top = sheet.text(QUIET, LEFT, top, WORDS - LEFT, f.say("word.date")) + 4;
  }

  private void entry(
      PdfSheet.Style style, LocalDate day, String words, String certificates, String cash)
      throws IOException {
    float room = sheet.room(top, sheet.height(style, WORDS_WIDTH, words));
    if (room != top) {
      top = room;
      columns();
    }
    sheet.text(style, LEFT, top, WORDS - LEFT, f.day(day));
    sheet.rightAligned(style, CERTIFICATES, top, certificates);
    sheet.rightAligned(style, RIGHT, top, cash);
    top = sheet.text(style, WORDS, top, WORDS_WIDTH, words) + 5;
  }

  private void line(PdfSheet.Style style, String text) throws IOException {
    top = sheet.text(style, LEFT, top, RIGHT - LEFT, text);
  }
}
