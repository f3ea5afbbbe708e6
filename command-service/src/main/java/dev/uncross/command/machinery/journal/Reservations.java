package dev.uncross.command.machinery.journal;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Where this node's threads wait for a reserved market. They hold no connection here, and only a
 * few of them wait for long, so that the other markets keep their threads and connections.
 */
final class Reservations {
  private static final Duration SHORT_WAIT = Duration.ofSeconds(1);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(200);
  private static final int LONG_WAITERS = 16;
  private static final int HELD_AT_ONCE = 4;

  private final Map<String, Lock> turns = new ConcurrentHashMap<>();
  private final Semaphore holders = new Semaphore(HELD_AT_ONCE, true);
  private final Semaphore longWaiters = new Semaphore(LONG_WAITERS);

  /** Runs work that reserves a market, once it is this thread's turn. */
  Append.Outcome inTurn(String marketId, Supplier<Append.Outcome> work) {
    Lock turn = turns.computeIfAbsent(marketId, id -> new ReentrantLock(true));
    turn.lock();
    try {
      holders.acquireUninterruptibly();
      try {
        return work.get();
      } finally {
        holders.release();
      }
    } finally {
      turn.unlock();
    }
  }

  /** Tries an append again for as long as somebody else has reserved its market. */
  Append.Outcome outwait(Supplier<Append.Outcome> store) {
    Append.Outcome outcome = retry(store.get(), store, SHORT_WAIT);
    if (outcome instanceof Append.Reserved && longWaiters.tryAcquire()) {
      try {
        outcome = retry(outcome, store, LONGEST_WAIT);
      } finally {
        longWaiters.release();
      }
    }
    if (outcome instanceof Append.Reserved reserved) {
      throw new Refusal(
          Code.UNAVAILABLE,
          "Market %s is busy with a large write. Nothing was stored: try again shortly."
              .formatted(reserved.marketId()));
    }
    return outcome;
  }

  private static Append.Outcome retry(
      Append.Outcome first, Supplier<Append.Outcome> store, Duration patience) {
    Append.Outcome outcome = first;
    long began = System.nanoTime();
    long pause = Duration.ofMillis(1).toNanos();
    while (outcome instanceof Append.Reserved && System.nanoTime() - began < patience.toNanos()) {
      LockSupport.parkNanos(pause);
      pause = Math.min(pause + pause / 2, LONGEST_PAUSE.toNanos());
      outcome = store.get();
    }
    return outcome;
  }
}
