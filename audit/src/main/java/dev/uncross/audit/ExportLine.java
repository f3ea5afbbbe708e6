package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Chain;
import dev.uncross.format.StoredEvent;
import java.util.Optional;

/**
 * One line of an export, in exactly the form that {@link Chain#line} writes.
 *
 * @param hashed how many of its bytes the hash covers
 */
record ExportLine(StoredEvent stored, String hash, int hashed) {
  private static final int HASH_DIGITS = Chain.ORIGIN.length();
  private static final String END = "\"}";

  /** Empty if the bytes are in any other form. */
  static Optional<ExportLine> parse(byte[] bytes) {
    var line = new Cursor(bytes);
    long position = line.after("{\"position\":").number(18);
    String stream = line.after(",\"stream\":\"").text();
    long sequence = line.after("\",\"sequence\":").number(18);
    String type = line.after(",\"type\":\"").text();
    int revision = (int) line.after("\",\"revision\":").number(9);
    String actor = line.after(",\"actor\":\"").text();
    int hashed = bytes.length - Chain.HASH_FIELD.length() - HASH_DIGITS - END.length();
    String payload = line.after("\",\"payload\":").until(hashed);
    String hash = line.after(Chain.HASH_FIELD).hex(HASH_DIGITS);
    return line.after(END).fits
        ? Optional.of(
            new ExportLine(
                new StoredEvent(position, stream, sequence, type, revision, actor, payload),
                hash,
                hashed))
        : Optional.empty();
  }

  /** Reads from left to right. Once something did not fit, what it returns means nothing. */
  private static final class Cursor {
    private final byte[] bytes;
    private int at;
    private boolean fits = true;

    Cursor(byte[] bytes) {
      this.bytes = bytes;
    }

    Cursor after(String fixed) {
      for (int i = 0; fits && i < fixed.length(); i++) {
        fits = at < bytes.length && bytes[at++] == fixed.charAt(i);
      }
      return this;
    }

    /** Without a sign or a leading zero. */
    long number(int maxDigits) {
      int from = at;
      long number = 0;
      while (at < bytes.length && bytes[at] >= '0' && bytes[at] <= '9') {
        number = number * 10 + bytes[at++] - '0';
      }
      fits &= at > from && at - from <= maxDigits && (bytes[from] != '0' || at == from + 1);
      return number;
    }

    /** Up to the next quote or backslash. */
    String text() {
      int end = at;
      while (end < bytes.length && bytes[end] != '"' && bytes[end] != '\\') {
        end++;
      }
      return until(end);
    }

    String hex(int digits) {
      int from = at;
      while (at < bytes.length
          && ((bytes[at] >= '0' && bytes[at] <= '9') || (bytes[at] >= 'a' && bytes[at] <= 'f'))) {
        at++;
      }
      fits &= at - from == digits;
      return new String(bytes, from, at - from, US_ASCII);
    }

    String until(int end) {
      fits &= end >= at;
      int from = at;
      at = Math.max(at, end);
      return new String(bytes, from, at - from, UTF_8);
    }
  }
}
