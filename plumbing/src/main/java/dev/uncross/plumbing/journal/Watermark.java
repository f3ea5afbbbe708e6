package dev.uncross.plumbing.journal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A journal position that rises, and that threads can wait for. */
public class Watermark {
  private volatile long position;

  public long position() {
    return position;
  }

  public synchronized void raise(long reached) {
    if (reached > position) {
      position = reached;
      notifyAll();
    }
  }

  /** Starts again from nothing. */
  protected synchronized void forget() {
    position = 0;
  }

  /** Whether the position was reached in time. An interrupt ends the wait and stays set. */
  public boolean await(long wanted, Duration patience) {
    if (position >= wanted) {
      return true;
    }
    long deadline = System.nanoTime() + patience.toNanos();
    synchronized (this) {
      try {
        while (position < wanted && deadline - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return position >= wanted;
    }
  }
}
