package dev.uncross.plumbing.worker;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Does named tasks side by side, each at most once at a time, so that a slow one delays no other.
 */
final class Crew {
  private static final Logger log = LoggerFactory.getLogger(Crew.class);

  /** Each may hold a connection, which the requests need too. */
  private static final int AT_ONCE = 4;

  private final String name;
  private final Consumer<String> work;
  private final ExecutorService threads;
  private final Map<String, Long> takenAtNanos = new ConcurrentHashMap<>();
  private final Map<String, Throwable> failures = new ConcurrentHashMap<>();

  Crew(String name, Consumer<String> work) {
    this.name = name;
    this.work = work;
    var factory = new CustomizableThreadFactory(name + "-");
    factory.setDaemon(true);
    this.threads = Executors.newFixedThreadPool(AT_ONCE, factory);
  }

  /** These are all the tasks that are left to do. */
  void take(List<String> tasks) {
    failures.keySet().retainAll(tasks);
    for (String task : tasks) {
      if (takenAtNanos.putIfAbsent(task, System.nanoTime()) == null) {
        threads.execute(() -> attempt(task));
      }
    }
  }

  Map<String, String> troubles() {
    Map<String, String> troubles = new TreeMap<>();
    takenAtNanos.forEach(
        (task, since) -> {
          if (System.nanoTime() - since > Worker.STUCK_AFTER.toNanos()) {
            troubles.put(
                name + " " + task, "stuck for over " + Worker.STUCK_AFTER.toSeconds() + " s");
          }
        });
    failures.forEach(
        (task, failure) ->
            troubles.put(
                name + " " + task,
                "failing: " + NestedExceptionUtils.getMostSpecificCause(failure)));
    return troubles;
  }

  void awaitStop(Duration patience) throws InterruptedException {
    threads.shutdown();
    threads.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void attempt(String task) {
    try {
      work.accept(task);
      failures.remove(task);
    } catch (RuntimeException | Error e) {
      if (failures.put(task, e) == null) {
        log.error("{} failed for {}, and keeps trying", name, task, e);
      }
    } finally {
      takenAtNanos.remove(task);
    }
  }
}
