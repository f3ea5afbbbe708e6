package dev.uncross.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** A fixed number of requests from a fixed number of clients. */
record Load(int port, String token, int clients) {
  /** As fast as the answers come. Returns each request's time in nanoseconds. */
  long[] flatOut(int requests, ObjIntConsumer<Wire> request) {
    return paced(requests, Double.POSITIVE_INFINITY, request);
  }

  /**
   * At a steady rate. A request's time counts from when it was due, so a stall cannot hide itself.
   */
  long[] paced(int requests, double perSecond, ObjIntConsumer<Wire> request) {
    long[] nanos = new long[requests];
    var next = new AtomicInteger();
    long start = System.nanoTime() + Duration.ofMillis(50).toNanos();
    Runnable client =
        () -> {
          try (var wire = new Wire(port, token)) {
            for (int i = next.getAndIncrement(); i < requests; i = next.getAndIncrement()) {
              long due =
                  Double.isInfinite(perSecond)
                      ? System.nanoTime()
                      : start + Math.round(i * 1e9 / perSecond);
              while (due - System.nanoTime() > 0) {
                LockSupport.parkNanos(due - System.nanoTime());
              }
              request.accept(wire, i);
              nanos[i] = System.nanoTime() - due;
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    together(clients, client);
    return nanos;
  }

  /** Runs the same work on so many threads at once, to its end. */
  static void together(int count, Runnable work) {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      Stream.generate(() -> CompletableFuture.runAsync(work, threads))
          .limit(count)
          .toList()
          .forEach(CompletableFuture::join);
    } finally {
      threads.shutdownNow();
    }
  }
}
