package dev.uncross.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;

/** Runs tasks on a thread each, released together. */
public final class Concurrently {
  private Concurrently() {}

  /** The results in the order of the tasks' numbers, which count from 0. */
  public static <T> List<T> run(int tasks, IntFunction<T> task) {
    ExecutorService threads = Executors.newFixedThreadPool(tasks);
    var start = new Phaser(tasks);
    try {
      List<CompletableFuture<T>> running = new ArrayList<>();
      for (int i = 0; i < tasks; i++) {
        int number = i;
        running.add(
            CompletableFuture.supplyAsync(
                () -> {
                  start.arriveAndAwaitAdvance();
                  return task.apply(number);
                },
                threads));
      }
      return running.stream().map(CompletableFuture::join).toList();
    } finally {
      threads.shutdownNow();
    }
  }
}
