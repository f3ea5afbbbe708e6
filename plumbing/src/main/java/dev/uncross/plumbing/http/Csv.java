package dev.uncross.plumbing.http;

import dev.uncross.plumbing.text.Formulas;
import dev.uncross.shared.calendar.Amsterdam;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** An RFC 4180 download in which no text can start a spreadsheet formula. */
public final class Csv {
  public static final String MEDIA_TYPE = "text/csv";

  private final CSVPrinter printer;

  private Csv(CSVPrinter printer) {
    this.printer = printer;
  }

  public static Csv download(HttpServletResponse response, String name, String... header)
      throws IOException {
    return to(Downloads.stream(response, name, MEDIA_TYPE), header);
  }

  public static Csv to(Writer out, String... header) throws IOException {
    return new Csv(new CSVPrinter(out, CSVFormat.RFC4180.builder().setHeader(header).get()));
  }

  /** Numbers and amounts keep their minus sign; text that could be a formula gets an apostrophe. */
  public void row(@Nullable Object... cells) {
    try {
      for (Object cell : cells) {
        printer.print(
            cell instanceof String text
                ? Formulas.defused(text)
                : cell instanceof Instant time ? Amsterdam.format(time) : cell);
      }
      printer.println();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Not called after a failure, so that a download that broke off never looks complete. */
  public void finish() throws IOException {
    printer.flush();
  }
}
