package dev.uncross.plumbing.document;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * Sets text on A4 pages, measured in points from the top left. It embeds DejaVu Sans, which has the
 * Latin, Greek, Cyrillic, Armenian and Georgian scripts.
 */
public final class PdfSheet implements Closeable {
  public static final float LEFT = 56;
  public static final float RIGHT = PDRectangle.A4.getWidth() - LEFT;

  private static final String FONTS = "/net/sf/jasperreports/fonts/dejavu/";
  private static final float LEADING = 1.45f;
  private static final float MARGIN = 56;

  /** A way of setting text; the shade runs from 0 for black to 1 for white. */
  public record Style(boolean bold, float size, float shade) {}

  /** Reading the fonts takes far longer than setting a page. One sheet at a time can use them. */
  private record Faces(TrueTypeFont regular, TrueTypeFont bold) {}

  private static final Queue<Faces> SPARE_FACES = new ArrayBlockingQueue<>(4);

  private final PDDocument document = new PDDocument();
  private final Faces faces;
  private final PDType0Font regular;
  private final PDType0Font bold;
  private PDPageContentStream page;

  public PdfSheet(String title, String language) throws IOException {
    Faces spare = SPARE_FACES.poll();
    faces = spare != null ? spare : new Faces(face("DejaVuSans.ttf"), face("DejaVuSans-Bold.ttf"));
    regular = PDType0Font.load(document, faces.regular(), true);
    bold = PDType0Font.load(document, faces.bold(), true);
    document.getDocumentInformation().setTitle(title);
    document.getDocumentCatalog().setLanguage(language);
    // Otherwise the time of writing, and no two downloads would be the same.
    document.setDocumentId((long) title.hashCode());
    page = newPage();
  }

  /** Where a block of this height can begin: here, or at the top of a new page. */
  public float room(float top, float height) throws IOException {
    if (top + height <= PDRectangle.A4.getHeight() - MARGIN) {
      return top;
    }
    return turnPage();
  }

  /** Begins a new page, and returns the top of its first line. */
  public float turnPage() throws IOException {
    page.close();
    page = newPage();
    return MARGIN;
  }

  /**
   * Sets text in a column, over as many lines as it takes, and returns the top of the next line.
   */
  public float text(Style style, float left, float top, float width, String text)
      throws IOException {
    float next = top;
    for (String line : lines(style, width, text)) {
      show(style, left, next, line);
      next += style.size() * LEADING;
    }
    return next;
  }

  /** The same for a long text, which goes on over as many pages as it takes. */
  public float flow(Style style, float left, float top, float width, String text)
      throws IOException {
    float next = top;
    for (String line : lines(style, width, text)) {
      next = room(next, style.size() * LEADING);
      show(style, left, next, line);
      next += style.size() * LEADING;
    }
    return next;
  }

  public float height(Style style, float width, String text) throws IOException {
    return lines(style, width, text).size() * style.size() * LEADING;
  }

  public void rightAligned(Style style, float right, float top, String text) throws IOException {
    String line = printable(style, text);
    show(style, right - width(style, line), top, line);
  }

  public void rule(float top, float thickness, float shade) throws IOException {
    page.setNonStrokingColor(shade);
    page.addRect(LEFT, PDRectangle.A4.getHeight() - top, RIGHT - LEFT, thickness);
    page.fill();
  }

  public byte[] finish() throws IOException {
    page.close();
    var bytes = new ByteArrayOutputStream();
    document.save(bytes);
    return bytes.toByteArray();
  }

  @Override
  public void close() throws IOException {
    document.close();
    SPARE_FACES.offer(faces);
  }

  private PDPageContentStream newPage() throws IOException {
    var added = new PDPage(PDRectangle.A4);
    document.addPage(added);
    return new PDPageContentStream(document, added);
  }

  private void show(Style style, float left, float top, String line) throws IOException {
    page.beginText();
    page.setFont(fontOf(style), style.size());
    page.setNonStrokingColor(style.shade());
    page.newLineAtOffset(left, PDRectangle.A4.getHeight() - top - style.size());
    page.showText(line);
    page.endText();
  }

  /**
   * Breaks at line feeds and spaces, and inside a word only if the word is wider than the column.
   */
  private List<String> lines(Style style, float width, String text) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.split("\n", -1)) {
      String rest = printable(style, paragraph);
      for (int fits = fitting(style, width, rest);
          fits < rest.length();
          fits = fitting(style, width, rest)) {
        int space = rest.lastIndexOf(' ', fits);
        lines.add(rest.substring(0, space > 0 ? space : fits));
        rest = rest.substring(space > 0 ? space + 1 : fits);
      }
      lines.add(rest);
    }
    return lines;
  }

  /** The length of the longest start of a text that fits, which has at least one character. */
  private int fitting(Style style, float width, String text) throws IOException {
    float units = 0;
    int end = 0;
    while (end < text.length()) {
      int next = text.offsetByCodePoints(end, 1);
      units += fontOf(style).getStringWidth(text.substring(end, next));
      if (end > 0 && units * style.size() / 1000 > width) {
        break;
      }
      end = next;
    }
    return end;
  }

  /**
   * A character that the font lacks shows as the replacement character; it never fails an invoice.
   */
  private String printable(Style style, String text) throws IOException {
    var lookup = fontOf(style).getCmapLookup();
    var printable = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .forEach(
            character ->
                printable.appendCodePoint(lookup.getGlyphId(character) == 0 ? 0xFFFD : character));
    return printable.toString();
  }

  private float width(Style style, String text) throws IOException {
    return fontOf(style).getStringWidth(text) * style.size() / 1000;
  }

  private PDType0Font fontOf(Style style) {
    return style.bold() ? bold : regular;
  }

  private static TrueTypeFont face(String file) throws IOException {
    try (InputStream bytes = requireNonNull(PdfSheet.class.getResourceAsStream(FONTS + file))) {
      TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(bytes.readAllBytes()));
      // Without ligatures, so that a name can be searched for and copied letter by letter.
      face.setEnableGsub(false);
      return face;
    }
  }
}
