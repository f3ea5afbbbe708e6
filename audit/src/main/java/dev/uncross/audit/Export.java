package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Chain;
import dev.uncross.format.Excerpt;
import dev.uncross.format.StoredEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an exported journal into a verifier. The file may be anything at all. */
public final class Export {
  /** Far above the longest event, a payout file of 10,000 payments. */
  private static final int MAX_LINE_BYTES = 8 << 20;

  private static final Pattern START =
      Pattern.compile(
          "\\uFEFF?\\{\"position\":(0|[1-9]\\d{0,17}),\"stream\":\"([^\"\\\\]*+)\",\"sequence\":(0|[1-9]\\d{0,17}),"
              + "\"type\":\"([^\"\\\\]*+)\",\"revision\":(0|[1-9]\\d{0,8}),\"actor\":\"([^\"\\\\]*+)\",\"payload\":");
  private static final Pattern END =
      Pattern.compile(Pattern.quote(Chain.HASH_FIELD) + "([0-9a-f]{64})\"}");
  private static final int END_LENGTH = Chain.HASH_FIELD.length() + 64 + 2;

  private final Verifier verifier;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private long lineNumber;

  private Export(Verifier verifier) {
    this.verifier = verifier;
  }

  /** Tells {@code progress} how many bytes have been read. */
  public static Verification verify(InputStream file, Verifier.Trust trust, LongConsumer progress)
      throws IOException {
    var export = new Export(new Verifier(trust, marketId -> true));
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (int read = file.read(buffer); read >= 0; read = file.read(buffer)) {
      export.take(buffer, read);
      total += read;
      progress.accept(total);
    }
    export.endLine();
    return export.verifier.finish();
  }

  private void take(byte[] bytes, int length) {
    int from = 0;
    for (int i = 0; i < length; i++) {
      if (bytes[i] == '\n') {
        append(bytes, from, i);
        endLine();
        from = i + 1;
      }
    }
    append(bytes, from, length);
  }

  private void append(byte[] bytes, int from, int to) {
    if (line.size() <= MAX_LINE_BYTES) {
      line.write(bytes, from, to - from);
    }
  }

  private void endLine() {
    lineNumber++;
    String text = line.toString(UTF_8).stripTrailing();
    if (line.size() > MAX_LINE_BYTES) {
      verifier.reject(lineNumber, "a line of more than " + MAX_LINE_BYTES + " bytes");
    } else if (!text.isEmpty()) {
      accept(text);
    }
    line.reset();
  }

  private void accept(String text) {
    Matcher start = START.matcher(text);
    int payloadEnd = text.length() - END_LENGTH;
    Matcher end = END.matcher(text).region(Math.max(payloadEnd, 0), text.length());
    if (!start.lookingAt() || start.end() > payloadEnd || !end.matches()) {
      verifier.reject(
          lineNumber, "a line that is cut off or was saved in another form: " + Excerpt.of(text));
      return;
    }
    verifier.accept(
        new StoredEvent(
            Long.parseLong(start.group(1)),
            start.group(2),
            Long.parseLong(start.group(3)),
            start.group(4),
            Integer.parseInt(start.group(5)),
            start.group(6),
            text.substring(start.end(), payloadEnd)),
        end.group(1));
  }
}
