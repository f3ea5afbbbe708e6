package dev.uncross.audit.cli;

import java.time.Duration;

/**
 * Shows on standard error how much of a file has been read, once that takes long enough to matter.
 */
final class ProgressLine implements AutoCloseable {
  private static final long EVERY_NANOS = Duration.ofMillis(500).toNanos();

  private final long size;
  private long shownAt = System.nanoTime();
  private boolean shown;

  /** The size is 0 for a pipe. */
  ProgressLine(long size) {
    this.size = size;
  }

  void show(long bytes) {
    if (System.nanoTime() - shownAt > EVERY_NANOS) {
      System.err.print(
          "\rVerifying: "
              + (bytes >> 20)
              + " MB"
              + (size > 0 ? ", " + bytes * 100 / size + "%" : ""));
      shownAt = System.nanoTime();
      shown = true;
    }
  }

  @Override
  public void close() {
    if (shown) {
      System.err.print("\r" + " ".repeat(40) + "\r");
    }
  }
}
