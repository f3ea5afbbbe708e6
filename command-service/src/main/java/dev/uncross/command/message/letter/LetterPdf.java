package dev.uncross.command.message.letter;

import static dev.uncross.plumbing.document.PdfSheet.RIGHT;
import static java.util.Objects.requireNonNull;

import dev.uncross.command.message.outbox.Finished;
import dev.uncross.plumbing.document.Fact;
import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.venue.VenueDetails;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A message as a letter on A4, followed by its document. The address stands 25 to 105 mm from the
 * left and 55 to 85 mm from the top, where the left window of a DL or C5 envelope shows it.
 */
final class LetterPdf {
  private static final float MM = 72 / 25.4f;
  private static final float LEFT = 25 * MM;
  private static final float WIDTH = RIGHT - LEFT;
  private static final float WINDOW_TOP = 55 * MM;
  private static final float WINDOW_WIDTH = 80 * MM;
  private static final float WINDOW_HEIGHT = 30 * MM;
  private static final float LABEL_WIDTH = 170;
  private static final PdfSheet.Style HEAD = new PdfSheet.Style(true, 13, 0.1f);
  private static final PdfSheet.Style STRONG = new PdfSheet.Style(true, 10, 0.1f);
  private static final PdfSheet.Style BODY = new PdfSheet.Style(false, 10, 0.1f);
  private static final PdfSheet.Style QUIET = new PdfSheet.Style(false, 8.5f, 0.4f);

  private final PdfSheet sheet;
  private final Finished letter;
  private final Formats f;
  private float top;

  private LetterPdf(PdfSheet sheet, Finished letter) {
    this.sheet = sheet;
    this.letter = letter;
    this.f = letter.f();
  }

  /** From the top of the sheet's present page. */
  static void addTo(PdfSheet sheet, Finished letter) throws IOException {
    var pdf = new LetterPdf(sheet, letter);
    pdf.letterhead();
    pdf.window();
    pdf.words();
    if (letter.attachment() != null) {
      sheet.turnPage();
      letter.attachment().pages().addTo(sheet);
    }
  }

  private void letterhead() throws IOException {
    VenueDetails venue = letter.venue();
    top = sheet.text(HEAD, LEFT, 20 * MM, WIDTH, venue.name());
    sheet.text(
        QUIET, LEFT, top, WIDTH, venue.street() + ", " + venue.postalCode() + " " + venue.city());
  }

  /** A long address is set smaller, until it fits. */
  private void window() throws IOException {
    Address address = requireNonNull(letter.reader().address());
    String country =
        address.country().equals(letter.venue().country())
            ? ""
            : "\n"
                + new Locale.Builder()
                    .setRegion(address.country())
                    .build()
                    .getDisplayCountry(Locale.ENGLISH)
                    .toUpperCase(Locale.ROOT);
    String lines =
        letter.reader().name()
            + "\n"
            + address.street()
            + "\n"
            + address.postalCode()
            + " "
            + address.city()
            + country;
    PdfSheet.Style style = BODY;
    while (sheet.height(style, WINDOW_WIDTH, lines) > WINDOW_HEIGHT) {
      style = new PdfSheet.Style(false, style.size() - 0.5f, 0.1f);
    }
    sheet.text(style, LEFT, WINDOW_TOP, WINDOW_WIDTH, lines);
  }

  private void words() throws IOException {
    top = 104 * MM;
    paragraph(
        QUIET,
        f.day(letter.stored().at())
            + (letter.reference() == null ? "" : "\n" + letter.reference()));
    paragraph(STRONG, letter.reference() == null ? letter.subject() : letter.content().subject());
    paragraph(BODY, f.say("mail.dear", letter.reader().name()));
    for (String text : letter.content().lead()) {
      paragraph(BODY, text);
    }
    facts(letter.content().facts());
    for (String text : letter.closing()) {
      paragraph(BODY, text);
    }
    Finished.Link link = letter.link();
    if (link != null) {
      // On paper an address is typed, so it is kept short.
      paragraph(BODY, f.say("format.fact", link.label(), link.url().replaceFirst("\\?.*", "")));
      facts(
          Stream.ofNullable(link.code()).map(code -> new Fact(f.say("mail.code"), code)).toList());
    }
    paragraph(BODY, f.say("mail.regards") + "\n" + letter.venue().name());
  }

  private void facts(List<Fact> facts) throws IOException {
    for (Fact fact : facts) {
      top = sheet.room(top, 30);
      float below = sheet.text(BODY, LEFT, top, LABEL_WIDTH - 10, fact.label());
      float value = sheet.flow(STRONG, LEFT + LABEL_WIDTH, top, WIDTH - LABEL_WIDTH, fact.value());
      top = (value < top ? value : Math.max(below, value)) + 2;
    }
    top += facts.isEmpty() ? 0 : 8;
  }

  private void paragraph(PdfSheet.Style style, String text) throws IOException {
    top = sheet.flow(style, LEFT, top, WIDTH, text) + 10;
  }
}
