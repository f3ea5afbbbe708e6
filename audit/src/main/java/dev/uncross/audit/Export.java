package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Chain;
import dev.uncross.format.Excerpt;
import dev.uncross.format.StoredEvent;
import dev.uncross.shared.event.Event;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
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

  private static final int BLOCK_BYTES = 1 << 18;

  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private long lineNumber;

  private Export() {}

  /**
   * Tells {@code progress} how many bytes have been read. A second thread reads and decodes the
   * next block while this one checks.
   */
  public static Verification verify(InputStream file, Verifier.Trust trust, LongConsumer progress)
      throws IOException {
    var verifier = new Verifier(trust, marketId -> true);
    var export = new Export();
    ExecutorService reader = Executors.newSingleThreadExecutor();
    try {
      Deque<CompletableFuture<Block>> ahead = new ArrayDeque<>();
      long total = 0;
      Block block;
      do {
        while (ahead.size() < 4) {
          ahead.add(CompletableFuture.supplyAsync(() -> export.read(file), reader));
        }
        block = ahead.remove().join();
        block.steps().forEach(step -> step.accept(verifier));
        total += block.bytes();
        progress.accept(total);
      } while (block.bytes() > 0);
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException unreadable) {
        throw unreadable.getCause();
      }
      throw e;
    } finally {
      reader.shutdownNow();
    }
    return verifier.finish();
  }

  /**
   * What to tell the verifier of the lines that end in so many bytes. There are no bytes at the
   * file's end.
   */
  private record Block(List<Consumer<Verifier>> steps, int bytes) {}

  private Block read(InputStream file) {
    byte[] bytes;
    try {
      bytes = file.readNBytes(BLOCK_BYTES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Consumer<Verifier>> steps = new ArrayList<>();
    int from = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == '\n') {
        append(bytes, from, i);
        steps.add(endLine());
        from = i + 1;
      }
    }
    append(bytes, from, bytes.length);
    if (bytes.length == 0) {
      steps.add(endLine());
    }
    return new Block(steps, bytes.length);
  }

  private void append(byte[] bytes, int from, int to) {
    if (line.size() <= MAX_LINE_BYTES) {
      line.write(bytes, from, to - from);
    }
  }

  private Consumer<Verifier> endLine() {
    long number = ++lineNumber;
    boolean tooLong = line.size() > MAX_LINE_BYTES;
    String text = line.toString(UTF_8).stripTrailing();
    line.reset();
    if (tooLong) {
      return verifier ->
          verifier.reject(number, "a line of more than " + MAX_LINE_BYTES + " bytes");
    }
    return text.isEmpty() ? verifier -> {} : parse(number, text);
  }

  private static Consumer<Verifier> parse(long number, String text) {
    Matcher start = START.matcher(text);
    int payloadEnd = text.length() - END_LENGTH;
    Matcher end = END.matcher(text).region(Math.max(payloadEnd, 0), text.length());
    if (!start.lookingAt() || start.end() > payloadEnd || !end.matches()) {
      return verifier ->
          verifier.reject(
              number, "a line that is cut off or was saved in another form: " + Excerpt.of(text));
    }
    var stored =
        new StoredEvent(
            Long.parseLong(start.group(1)),
            start.group(2),
            Long.parseLong(start.group(3)),
            start.group(4),
            Integer.parseInt(start.group(5)),
            start.group(6),
            text.substring(start.end(), payloadEnd));
    String hash = end.group(1);
    try {
      Event event = stored.decode();
      return verifier -> verifier.accept(stored, hash, () -> event);
    } catch (RuntimeException leftForTheVerifierToReport) {
      return verifier -> verifier.accept(stored, hash);
    }
  }
}
