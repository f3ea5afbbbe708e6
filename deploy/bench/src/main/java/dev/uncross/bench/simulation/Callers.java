package dev.uncross.bench.simulation;

import dev.uncross.bench.process.Child;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * Sends requests as the API asks, repeating each with its key until it has an answer, and writes
 * down what each must have left in the journal. Every write has a subject of its own, so that the
 * journal's actor says whose an event is.
 */
final class Callers implements AutoCloseable {
  static final String MEMBER = "broker";
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  final Queue<Expected> expected = new ConcurrentLinkedQueue<>();

  /** What no fault excuses: a 500, or no answer at all for a minute. */
  final Queue<String> complaints = new ConcurrentLinkedQueue<>();

  final LongAdder retries = new LongAdder();

  private final Nodes nodes;
  private final Client reader;
  private final AtomicLong subjects = new AtomicLong();
  private final SynchronousQueue<Duration> impatience = new SynchronousQueue<>();
  private final ExecutorService abandoned = Executors.newCachedThreadPool();

  /** A write's events of one type: so many if it was carried out, and none if it was not. */
  record Effect(String type, int count) {
    static Effect one(String type) {
      return new Effect(type, 1);
    }
  }

  /** What its client knows of a write. */
  enum Outcome {
    DONE,
    REFUSED,
    UNKNOWN
  }

  record Expected(String actor, Effect effect, Outcome outcome) {}

  Callers(Nodes nodes) {
    this.nodes = nodes;
    this.reader =
        new Client(nodes.query.get(0).url)
            .as(token(new Caller(Role.COMPLIANCE, "judge", null, null, null)));
  }

  /** Has one of the next writes' clients hang up after this long. Returns whether one did. */
  boolean giveUpAfter(Duration wait) throws InterruptedException {
    return impatience.offer(wait, 500, TimeUnit.MILLISECONDS);
  }

  /** The answer, if it was accepted and its client waited for it. */
  Optional<JsonNode> asMember(Effect effect, Function<Client, Reply> request) {
    return write(Role.MEMBER, effect, request);
  }

  /** For an operator's write that waits for no approval. */
  Optional<JsonNode> asOperator(Effect effect, Function<Client, Reply> request) {
    return write(Role.OPERATOR, effect, request);
  }

  /** One operator proposes it, and another approves it. */
  Optional<JsonNode> approved(Effect effect, Function<Client, Reply> request) {
    return asOperator(new Effect("WriteProposed", 1), request)
        .map(
            proposal ->
                "/api/approvals/" + proposal.required("approvalId").asString() + "/approval")
        .flatMap(approval -> asOperator(effect, client -> client.post(approval)));
  }

  /** It shows all the writes that were acknowledged before. */
  JsonNode read(String path) {
    return readAt(nodes.query, path);
  }

  /** As an operator, who alone may fetch a payout file. */
  String download(String path) {
    Client clerk = reader.as(token(new Caller(Role.OPERATOR, "clerk", null, null, null)));
    return send(nodes.query, node -> clerk.at(node).get(path), new AtomicBoolean()).ok().text();
  }

  /** A correction may cancel payments on its way, so only its approval is counted. */
  Optional<JsonNode> correct(String path, Object... fields) {
    return approved(
        Effect.one("ProposalApproved"),
        client ->
            client.post(path, fields.length == 0 ? new Object[] {"reason", "Simulated"} : fields));
  }

  JsonNode readAt(List<Nodes.Node> some, String path) {
    return send(some, node -> reader.at(node).get(path), new AtomicBoolean()).ok().json();
  }

  private Optional<JsonNode> write(Role role, Effect effect, Function<Client, Reply> request) {
    var caller =
        new Caller(
            role,
            "w" + subjects.incrementAndGet(),
            role == Role.MEMBER ? MEMBER : null,
            null,
            null);
    Client client = reader.as(token(caller)).with("Idempotency-Key", "k");
    Function<URI, Reply> attempt = node -> request.apply(client.at(node));
    var underWay = new AtomicBoolean();
    Duration wait = impatience.poll();
    if (wait != null) {
      Future<?> first = abandoned.submit(() -> attempt.apply(any(nodes.command)));
      Child.pause(wait);
      first.cancel(/* mayInterruptIfRunning= */ true);
      underWay.set(true);
      if (wait.toMillis() % 2 == 0) {
        expected.add(new Expected(caller.actor(), effect, Outcome.UNKNOWN));
        return Optional.empty();
      }
    }
    Reply reply = send(nodes.command, attempt, underWay);
    // An attempt that got no answer may still succeed after a later one was refused.
    Outcome failed = underWay.get() ? Outcome.UNKNOWN : Outcome.REFUSED;
    expected.add(new Expected(caller.actor(), effect, reply.isOk() ? Outcome.DONE : failed));
    return Optional.of(reply).filter(Reply::isOk).map(Reply::json);
  }

  private Reply send(
      List<Nodes.Node> some, Function<URI, Reply> attempt, AtomicBoolean unanswered) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    String last = "";
    while (System.nanoTime() < deadline) {
      // No verdict is waited for: the read models may never catch up again.
      nodes.writtenTwice.stream()
          .findAny()
          .ifPresent(
              failure -> {
                throw new IllegalStateException("An event was projected twice. " + failure);
              });
      try {
        Reply reply = attempt.apply(any(some));
        if (reply.status() < 500 && reply.status() != 429) {
          return reply;
        }
        last = reply.toString();
        if (reply.headers().firstValue("Retry-After").isEmpty()) {
          complaints.add(last);
        }
      } catch (UncheckedIOException noAnswer) {
        unanswered.set(true);
      }
      retries.increment();
      Child.pause(Duration.ofMillis(10));
    }
    throw new IllegalStateException("No node answered for " + PATIENCE + ". " + last);
  }

  private String token(Caller caller) {
    return nodes.key.token(caller, Duration.ofDays(1));
  }

  private static URI any(List<Nodes.Node> some) {
    return some.get(ThreadLocalRandom.current().nextInt(some.size())).url;
  }

  @Override
  public void close() {
    abandoned.shutdownNow();
  }
}
