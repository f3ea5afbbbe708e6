package dev.uncross.plumbing.worker;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Starts a service's background work once it is wired, and turns health red when any is in trouble.
 */
@Component
public class Workers implements SmartLifecycle, HealthIndicator {
  /**
   * Below the web server's phases: work starts before the first request and ends after the last.
   */
  public static final int PHASE = 1000;

  private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

  private final List<Worker> workers = new CopyOnWriteArrayList<>();
  private final List<Crew> crews = new CopyOnWriteArrayList<>();
  private volatile boolean running;

  /** Runs a step again and again, with a pause in between. */
  public void repeat(String name, Duration pause, Runnable step) {
    drain(
        name,
        pause,
        () -> {
          step.run();
          return false;
        });
  }

  /** Runs a step without a pause for as long as it answers that there is more to do. */
  public void drain(String name, Duration pause, BooleanSupplier step) {
    workers.add(new Worker(name, pause, step));
  }

  /** The same for work that the service need not wait for before it is ready. */
  public void warmUp(String name, Duration pause, BooleanSupplier step) {
    workers.add(new Worker(name, pause, step).readyAtOnce());
  }

  /**
   * Keeps asking which tasks there are, and does each on a thread of its own. None is waited for.
   */
  public void forEach(
      String name, Duration pause, Supplier<List<String>> tasks, Consumer<String> work) {
    var crew = new Crew(name, work);
    crews.add(crew);
    warmUp(
        name,
        pause,
        () -> {
          crew.take(tasks.get());
          return false;
        });
  }

  @Override
  public Health health() {
    Map<String, String> troubles = troubles();
    return (troubles.isEmpty() ? Health.up() : Health.down()).withDetails(troubles).build();
  }

  Map<String, String> troubles() {
    Map<String, String> troubles = new TreeMap<>();
    workers.forEach(
        worker -> worker.trouble().ifPresent(what -> troubles.put(worker.name(), what)));
    crews.forEach(crew -> troubles.putAll(crew.troubles()));
    return troubles;
  }

  boolean haveCaughtUp() {
    return workers.stream().allMatch(Worker::hasCaughtUp);
  }

  @Override
  public void start() {
    running = true;
    workers.forEach(Worker::start);
  }

  @Override
  public void stop() {
    running = false;
    workers.forEach(Worker::askToStop);
    try {
      for (Worker worker : workers) {
        worker.awaitStop(STOP_PATIENCE);
      }
      for (Crew crew : crews) {
        crew.awaitStop(STOP_PATIENCE);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public int getPhase() {
    return PHASE;
  }
}
