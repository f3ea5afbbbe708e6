package dev.uncross.bench.peers;

/**
 * A way to store an order durably on its account's stream, on condition that nobody has written
 * there since. It is called in this process, from many threads.
 */
public interface Peer extends AutoCloseable {
  String name();

  void place(int account);

  /** Makes every account ready for its next order. */
  default void nextWeek() {}

  @Override
  void close();
}
