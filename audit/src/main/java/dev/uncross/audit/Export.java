package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Chain;
import dev.uncross.format.Excerpt;
import dev.uncross.format.StoredEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Reads an exported journal into a verifier. The file may be anything at all. */
public final class Export {
  /** Far above the longest event, a payout file of 10,000 payments. */
  private static final int MAX_LINE_BYTES = 8 << 20;

  private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(UTF_8);

  private static final int BLOCK_BYTES = 1 << 18;

  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final Chain chain = new Chain(Chain.ORIGIN);
  private long lineNumber;

  private Export() {}

  /**
   * Tells {@code progress} how many bytes have been read. A second thread reads, hashes and decodes
   * the next block while this one checks.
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
    byte[] bytes = bare(line.toByteArray());
    line.reset();
    if (tooLong) {
      return verifier ->
          verifier.reject(number, "a line of more than " + MAX_LINE_BYTES + " bytes");
    }
    return bytes.length == 0 ? verifier -> {} : parse(number, bytes);
  }

  /** Without the byte order mark and the white space at the end that an editor may add. */
  private static byte[] bare(byte[] line) {
    int mark = BYTE_ORDER_MARK.length;
    int from =
        line.length >= mark && Arrays.equals(line, 0, mark, BYTE_ORDER_MARK, 0, mark) ? mark : 0;
    int to = line.length;
    while (to > from && Character.isWhitespace(line[to - 1])) {
      to--;
    }
    return to - from == line.length ? line : Arrays.copyOfRange(line, from, to);
  }

  private Consumer<Verifier> parse(long number, byte[] bytes) {
    ExportLine parsed = ExportLine.parse(bytes).orElse(null);
    if (parsed == null) {
      return verifier ->
          verifier.reject(
              number,
              "a line that is cut off or was saved in another form: "
                  + Excerpt.of(new String(bytes, UTF_8)));
    }
    String computed = chain.add(bytes, parsed.hashed());
    chain.continueFrom(parsed.hash());
    StoredEvent stored = decoded(parsed.stored());
    return verifier -> verifier.accept(stored, parsed.hash(), computed);
  }

  private static StoredEvent decoded(StoredEvent stored) {
    try {
      return new StoredEvent(
          stored.position(),
          stored.stream(),
          stored.sequence(),
          stored.type(),
          stored.revision(),
          stored.actor(),
          stored.payload(),
          stored.decode());
    } catch (RuntimeException leftForTheVerifierToReport) {
      return stored;
    }
  }
}
