package dev.uncross.bench.faults;

import dev.uncross.bench.process.Child;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * A client that does what the API asks of one: it repeats a request, with its key, until it has an
 * answer.
 */
final class Persistent {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** What no fault excuses: a 500, or a 503 that does not say when to come back. */
  final Queue<String> complaints = new ConcurrentLinkedQueue<>();

  final LongAdder retries = new LongAdder();
  private final Cluster cluster;
  private final AtomicLong lastAcceptedNanos = new AtomicLong();
  private final AtomicLong longestSilenceNanos = new AtomicLong();

  Persistent(Cluster cluster) {
    this.cluster = cluster;
  }

  Reply write(Function<Client, Reply> request) {
    String key = Ids.compact();
    Reply reply =
        send(cluster.commandNodes, client -> request.apply(client.with("Idempotency-Key", key)));
    if (reply.isOk()) {
      long now = System.nanoTime();
      longestSilenceNanos.accumulateAndGet(now - lastAcceptedNanos.getAndSet(now), Math::max);
    }
    return reply;
  }

  /** The longest time between two accepted writes, of any client. */
  Duration longestSilence() {
    return Duration.ofNanos(longestSilenceNanos.get());
  }

  void forgetSilences() {
    lastAcceptedNanos.set(System.nanoTime());
    longestSilenceNanos.set(0);
  }

  Reply post(String path, Object... fields) {
    return write(client -> client.post(path, fields));
  }

  JsonNode read(String path) {
    return send(cluster.queryNodes, client -> client.get(path)).ok().json();
  }

  private Reply send(List<Cluster.Node> nodes, Function<Client, Reply> request) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() < deadline) {
      try {
        Reply reply =
            request.apply(
                cluster.operatorAt(nodes.get(ThreadLocalRandom.current().nextInt(nodes.size()))));
        if (reply.status() < 500 && reply.status() != 429) {
          return reply;
        } else if (reply.headers().firstValue("Retry-After").isEmpty()) {
          complaints.add(reply.toString());
        }
      } catch (UncheckedIOException noAnswer) {
        // It may or may not have been done, which is what the key is for.
      }
      retries.increment();
      Child.pause(Duration.ofMillis(100));
    }
    throw new IllegalStateException("No node answered for " + PATIENCE);
  }
}
