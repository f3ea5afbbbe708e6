package dev.uncross.bench.simulation;

import static java.util.Objects.requireNonNull;

import dev.uncross.bench.process.Child;
import dev.uncross.bench.process.CuttingProxy;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Strikes one fault after another while clients work and the weeks go by. The seed fixes the faults
 * and each client's requests; how they interleave is up to the machine.
 */
public final class Simulation implements Closeable {
  private static final int CLIENTS = 4;
  private static final int FAULTS_TO_A_RESTART = 150;
  private static final int FAULTS_TO_A_VERDICT = 2_000;
  private static final Duration BETWEEN_JUMPS = Duration.ofMillis(500);
  private static final Duration WAIT_FOR_A_COMMIT = Duration.ofMillis(200);

  private final Random random;
  private final Nodes nodes;
  private final Callers callers;
  private final Business business;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<Blow, Integer> struck = new EnumMap<>(Blow.class);
  private int blows;
  private int restarts;
  private volatile boolean working;

  private enum Blow {
    CUT_BEFORE_COMMIT,
    CUT_AFTER_COMMIT,
    CLIENT_GIVES_UP,
    STALE_CACHE,
    SKEW_CLOCK,
    RESTART
  }

  /** How often each comes, beside the restarts. */
  private static final List<Blow> MIX =
      Stream.of(
              Collections.nCopies(3, Blow.CUT_BEFORE_COMMIT),
                  Collections.nCopies(3, Blow.CUT_AFTER_COMMIT),
              Collections.nCopies(2, Blow.CLIENT_GIVES_UP),
                  List.of(Blow.STALE_CACHE, Blow.SKEW_CLOCK))
          .flatMap(List::stream)
          .toList();

  public Simulation(Path folder, long seed) throws IOException {
    random = new Random(seed);
    nodes = new Nodes(folder);
    callers = new Callers(nodes);
    business = new Business(nodes, callers);
    business.open();
  }

  public void plant(@Nullable Bug bug) {
    nodes.bug = bug;
  }

  /**
   * Returns what is wrong, as soon as a verdict finds something: nothing, if the guarantees hold.
   */
  public List<String> run(int faults, Consumer<String> progress) {
    long began = System.nanoTime();
    List<String> violations = List.of();
    for (int done = 0; done < faults && violations.isEmpty(); done += FAULTS_TO_A_VERDICT) {
      try {
        work(Math.min(FAULTS_TO_A_VERDICT, faults - done));
        awaitRest();
        violations = new Judge(nodes, callers, business).violations();
      } catch (CompletionException | IllegalStateException stuck) {
        violations =
            Stream.concat(
                    Stream.of("The venue is stuck: " + stuck.getMessage()),
                    callers.complaints.stream())
                .distinct()
                .toList();
      }
      progress.accept(
          blows + " faults in " + Duration.ofNanos(System.nanoTime() - began).toSeconds() + " s");
    }
    return violations;
  }

  public String summary() {
    return """
        Faults: %s
        %,d writes and %,d retries left %s
        %,d mails came, %,d of them more than once"""
        .formatted(
            struck,
            callers.expected.size(),
            callers.retries.sum(),
            nodes
                .sql()
                .queryForMap(
                    """
                    select count(*) as events,
                      count(*) filter (where type = 'RoundSettled') as rounds,
                      count(*) filter (where type = 'OrderExecuted') as executions,
                      count(*) filter (where type = 'DividendCompleted') as dividends,
                      count(*) filter (where type = 'DividendUndone') as "taken back",
                      count(*) filter (where type = 'RoundRevoked') as "rounds revoked",
                      count(*) filter (where type = 'OfferingAllotted') as offerings,
                      count(*) filter (where type = 'OfferingRevoked') as "offerings revoked",
                      count(*) filter (where type = 'AnnouncementPublished') as announcements,
                      count(*) filter (where type = 'SuspenseResolved') as "out of suspense",
                      count(*) filter (where type = 'LineReopened') as reopened,
                      count(*) filter (where type = 'StatementImported') as statements,
                      count(*) filter (where type = 'PayoutFileCreated') as files,
                      count(*) filter (where type = 'ProposalApproved') as approvals
                    from journal.event"""),
            nodes.mail.received().size(),
            nodes.mail.received().values().stream().filter(times -> times > 1).count());
  }

  private void work(int faults) {
    working = true;
    List<CompletableFuture<Void>> clients = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      var own = new Random(random.nextLong());
      clients.add(repeat(() -> business.doSomething(own)));
    }
    clients.add(
        repeat(
            () -> {
              Child.pause(BETWEEN_JUMPS);
              business.moveOn();
            }));
    try {
      for (int i = 0; i < faults; i++) {
        Blow blow =
            ++blows % FAULTS_TO_A_RESTART == FAULTS_TO_A_RESTART / 2 ? Blow.RESTART : pick(MIX);
        var details = new Random(random.nextLong());
        while (!strike(blow, details)) {
          clients.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
        }
        struck.merge(blow, 1, Integer::sum);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      working = false;
      nodes.all().forEach(node -> node.skew = Duration.ZERO);
    }
    clients.forEach(CompletableFuture::join);
  }

  /** False if there was nothing to strike. */
  private boolean strike(Blow blow, Random details) throws InterruptedException {
    Nodes.Node command = nodes.command.get(details.nextInt(2));
    Nodes.Node any = details.nextInt(8) == 0 ? nodes.query.get(details.nextInt(2)) : command;
    return switch (blow) {
      case CUT_BEFORE_COMMIT -> any.proxy.cut(CuttingProxy.Cut.BEFORE_COMMIT, WAIT_FOR_A_COMMIT);
      case CUT_AFTER_COMMIT -> any.proxy.cut(CuttingProxy.Cut.AFTER_COMMIT, WAIT_FOR_A_COMMIT);
      case CLIENT_GIVES_UP -> callers.giveUpAfter(Duration.ofMillis(details.nextInt(1, 30)));
      case STALE_CACHE -> {
        // It hears nothing from the database for a moment, while the other goes on.
        any.proxy.silence(true);
        Child.pause(Duration.ofMillis(details.nextInt(20, 100)));
        any.proxy.silence(false);
        yield true;
      }
      case SKEW_CLOCK -> {
        any.skew = Duration.ofMillis(details.nextInt(-5_000, 90_000));
        yield true;
      }
      case RESTART -> {
        (restarts++ % 3 == 1 ? nodes.query.get(details.nextInt(2)) : command).restart();
        yield true;
      }
    };
  }

  /** Until no round runs, and nothing has been appended for a while. */
  private void awaitRest() {
    var last = new AtomicLong(-1);
    Child.await(
        "the venue is at rest",
        () -> {
          Child.pause(Duration.ofSeconds(1));
          long head =
              requireNonNull(
                  nodes.sql().queryForObject("select position from journal.head", Long.class));
          String phase = callers.read(Business.MARKET).required("phase").asString();
          return last.getAndSet(head) == head
              && !phase.equals("IN_ROUND")
              && nodes
                      .sql()
                      .queryForList(
                          "select from query.progress p, personal.message_progress m where p.position = ? and m.position = p.position",
                          head)
                      .size()
                  == 1;
        });
  }

  private CompletableFuture<Void> repeat(Runnable step) {
    return CompletableFuture.runAsync(
        () -> {
          while (working) {
            step.run();
          }
        },
        threads);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  @Override
  public void close() throws IOException {
    working = false;
    threads.shutdownNow();
    callers.close();
    nodes.close();
  }
}
