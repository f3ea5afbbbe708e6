package dev.uncross.plumbing.worker;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;

/** A thread that repeats one step. A step that fails is tried again and never skipped. */
final class Worker {
  private static final Logger log = LoggerFactory.getLogger(Worker.class);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
  static final Duration STUCK_AFTER = Duration.ofMinutes(2);

  private final String name;
  private final Duration pause;
  private final BooleanSupplier step;
  private final Thread thread;
  private volatile boolean stopping;
  private volatile boolean caughtUp;
  private volatile long stepBeganNanos = System.nanoTime();
  private volatile @Nullable Throwable failure;

  Worker(String name, Duration pause, BooleanSupplier step) {
    this.name = name;
    this.pause = pause;
    this.step = step;
    this.thread = new Thread(this::run, name);
    thread.setDaemon(true);
  }

  Worker readyAtOnce() {
    caughtUp = true;
    return this;
  }

  boolean hasCaughtUp() {
    return caughtUp;
  }

  String name() {
    return name;
  }

  void start() {
    thread.start();
  }

  /** The step under way finishes: an interrupt could cut a commit short. */
  void askToStop() {
    stopping = true;
    LockSupport.unpark(thread);
  }

  void awaitStop(Duration patience) throws InterruptedException {
    thread.join(patience.toMillis());
  }

  /** What is wrong, if anything. */
  Optional<String> trouble() {
    Throwable last = failure;
    if (last != null) {
      return Optional.of("failing: " + NestedExceptionUtils.getMostSpecificCause(last));
    } else if (System.nanoTime() - stepBeganNanos > STUCK_AFTER.toNanos()) {
      return Optional.of("stuck in one step for over " + STUCK_AFTER.toSeconds() + " s");
    }
    return caughtUp ? Optional.empty() : Optional.of("catching up");
  }

  private void run() {
    while (!stopping) {
      stepBeganNanos = System.nanoTime();
      try {
        boolean more = step.getAsBoolean();
        if (failure != null) {
          log.info("{} works again", name);
          failure = null;
        }
        if (!more) {
          caughtUp = true;
          LockSupport.parkNanos(pause.toNanos());
        }
      } catch (RuntimeException | Error e) {
        if (failure == null && !stopping) {
          log.error("{} failed, and keeps trying", name, e);
        }
        failure = e;
        LockSupport.parkNanos(RETRY_PAUSE.toNanos());
      }
    }
  }
}
