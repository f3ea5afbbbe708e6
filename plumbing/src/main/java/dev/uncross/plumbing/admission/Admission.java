package dev.uncross.plumbing.admission;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Shares a node between its callers. Each has a lane of its own, with room for some requests to run
 * and some more to wait, so a caller who floods the node fills only that lane.
 */
final class Admission {
  /** A lane runs this many plain requests at once; a heavy one counts as several. */
  static final int RUNNING = 64;

  static final int PER_CALLER = 256;

  /** Below the server's 600 threads, which leaves some for modest callers and for the probes. */
  static final int PER_NODE = 480;

  /** A caller with fewer requests than this under way is let into a full node. */
  static final int MODEST = 2;

  private final Duration patience;
  private final Map<String, Lane> lanes = new HashMap<>();
  private int admitted;

  private static final class Lane {
    private final Semaphore running = new Semaphore(RUNNING, true);
    private int admitted;
  }

  /** A request's place, to be given back. */
  interface Ticket extends AutoCloseable {
    @Override
    void close();
  }

  Admission(Duration patience) {
    this.patience = patience;
  }

  /**
   * Returns when the request may run. Refuses with 429 if its lane is full, or 503 if the node is.
   */
  Ticket enter(String caller, int weight) {
    return enter(caller, weight, patience);
  }

  /**
   * The same for a stream or a long poll. Those have a second lane, so that they keep none of their
   * caller's other requests out. Nobody waits for a place in it, since none comes free soon.
   */
  Ticket follow(String caller) {
    return enter("following " + caller, 1, Duration.ZERO);
  }

  private Ticket enter(String caller, int weight, Duration wait) {
    Lane lane = join(caller);
    try {
      if (lane.running.tryAcquire(weight, wait.toNanos(), TimeUnit.NANOSECONDS)) {
        return () -> {
          lane.running.release(weight);
          leave(caller, lane);
        };
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    leave(caller, lane);
    throw tooMany();
  }

  private synchronized Lane join(String caller) {
    Lane lane = lanes.computeIfAbsent(caller, name -> new Lane());
    if (lane.admitted >= PER_CALLER) {
      throw tooMany();
    } else if (admitted >= PER_NODE && lane.admitted >= MODEST) {
      throw new Refusal(Code.UNAVAILABLE, "The service is overloaded. Try again.");
    }
    admitted++;
    lane.admitted++;
    return lane;
  }

  private synchronized void leave(String caller, Lane lane) {
    admitted--;
    if (--lane.admitted == 0) {
      lanes.remove(caller);
    }
  }

  private static Refusal tooMany() {
    return new Refusal(
        Code.TOO_MANY_REQUESTS,
        "You have too many requests under way. Nothing was done with this one; try it again.");
  }
}
