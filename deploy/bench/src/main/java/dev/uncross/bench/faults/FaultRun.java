package dev.uncross.bench.faults;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.bench.process.Child;
import dev.uncross.format.Times;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * Week after week: the book fills, a dividend may be declared, the clocks come to Wednesday 14:00
 * with the clients still trading, and the week's faults strike together. The seed fixes the faults
 * and the orders; how they interleave is up to the machine.
 */
public final class FaultRun implements Closeable {
  private static final Duration BEFORE_THE_CLOSE = Duration.ofMillis(600);

  private final Setup setup;
  private final Cluster cluster;
  private final Persistent api;
  private final Traders traders;
  private final Random random;
  private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);
  private int rounds;
  private int dividends;
  private int lostCommands;
  private Duration slowestTakeover = Duration.ZERO;

  public FaultRun(Path folder, long seed, Setup setup) throws IOException {
    this.setup = setup;
    this.random = new Random(seed);
    this.cluster = new Cluster(folder, setup);
    this.api = new Persistent(cluster);
    this.traders = new Traders(api);
  }

  public void start() {
    cluster.start();
    traders.openMarket();
  }

  /**
   * Weeks with at least so many faults in all: each kind of grave one in turn, with slight ones on
   * top.
   */
  public List<Set<Fault>> plan(int faults) {
    List<Set<Fault>> weeks = new ArrayList<>();
    Deque<Fault> grave = new ArrayDeque<>();
    while (weeks.stream().mapToInt(Set::size).sum() < faults) {
      if (grave.isEmpty()) {
        List<Fault> pass =
            setup.faults.stream()
                .filter(fault -> !fault.isSlight())
                .collect(toCollection(ArrayList::new));
        Collections.shuffle(pass, random);
        grave.addAll(pass);
      }
      Set<Fault> week = EnumSet.of(grave.remove());
      setup.faults.stream()
          .filter(fault -> fault.isSlight() && random.nextInt(5) < 3)
          .forEach(week::add);
      weeks.add(week);
    }
    return weeks;
  }

  /** Makes the nodes ignore idempotency keys, which the checks must then notice. */
  public void breakIdempotency() {
    cluster.ignoreIdempotencyKeys();
  }

  /** Returns what is wrong afterwards: nothing, if the guarantees hold. */
  public List<String> run(List<Set<Fault>> weeks, Consumer<String> progress) throws IOException {
    api.forgetSilences();
    traders.start(random);
    for (Set<Fault> faults : weeks) {
      long began = System.nanoTime();
      week(faults);
      faults.forEach(fault -> struck.merge(fault, 1, Integer::sum));
      progress.accept(
          "round %s: %s, %.1f s; the longest silence so far %s s"
              .formatted(
                  rounds,
                  faults,
                  Duration.ofNanos(System.nanoTime() - began).toMillis() / 1e3,
                  api.longestSilence().toSeconds()));
    }
    traders.stop();
    Child.await("the dividends are paid", () -> count("DividendCompleted") >= dividends);
    List<String> violations = new ArrayList<>(api.complaints);
    violations.addAll(Aftermath.violations(cluster, traders, rounds, dividends));
    return violations;
  }

  public String summary() {
    return """
        Faults: %s
        %,d rounds, %,d dividends and %,d events. %,d commands acknowledged, %,d orders refused, %,d retries.
        The slowest round to finish on the other node took %.1f s from the kill or pause.
        The longest time in which no write was accepted was %.1f s. %,d commands were in a loss that stopped the venue."""
        .formatted(
            struck,
            rounds,
            dividends,
            cluster.sql().queryForObject("select position from journal.head", Long.class),
            traders.acknowledged.size(),
            traders.refusedOrders.size(),
            api.retries.sum(),
            slowestTakeover.toMillis() / 1e3,
            api.longestSilence().toMillis() / 1e3,
            lostCommands);
  }

  @Override
  public void close() throws IOException {
    traders.close();
    cluster.close();
  }

  private void week(Set<Fault> faults) throws IOException {
    Optional<Fault> grave = faults.stream().filter(fault -> !fault.isSlight()).findAny();
    traders.fillTheBook(random);
    Instant roundAt = Times.parse(api.read(Traders.MARKET).required("nextRoundAt").asString());
    if (rounds % 2 == 0) {
      api.post(
              Traders.MARKET + "/dividends",
              "amountPerCertificate",
              "0.0123",
              "withholdingRate",
              "0.15",
              "recordAt",
              roundAt,
              "payAt",
              roundAt)
          .ok();
      dividends++;
    }
    cluster.commandNodes.forEach(node -> node.trap(grave.map(fault -> fault.trap).orElse("")));
    cluster.jumpTo(roundAt.minus(BEFORE_THE_CLOSE));
    rounds++;
    if (faults.contains(Fault.SKEW_CLOCK)) {
      // A node that is far behind would wait out its lag if the other is struck, so only seconds
      // that way.
      pick(cluster.commandNodes)
          .skew(random.nextBoolean() ? random.nextLong(90_000) : -random.nextLong(5_000));
    }
    CompletableFuture<Void> cuts = CompletableFuture.runAsync(() -> cut(faults));
    if (grave.isPresent() && grave.get().trap.isEmpty()) {
      strikeAtRandom(grave.get());
    } else if (grave.isPresent()) {
      strikeAtStep(grave.get());
    }
    cuts.join();
    cluster.awaitHealthy();
    awaitSettled();
    Child.await(
        "the round is visible", () -> !api.read(Traders.MARKET).required("opensAt").isNull());
    cluster.nodes().forEach(node -> node.skew(0));
    cluster.jumpTo(Times.parse(api.read(Traders.MARKET).required("opensAt").asString()));
    Child.await(
        "the book opens",
        () -> api.read(Traders.MARKET).required("phase").asString().equals("OPEN"));
  }

  /** The victim stays away until the other node has finished the round. */
  private void strikeAtStep(Fault fault) {
    Child.await(
        "a node reaches " + fault.trap,
        () -> cluster.commandNodes.stream().anyMatch(Cluster.Node::isTrapped));
    Cluster.Node victim =
        cluster.commandNodes.stream().filter(Cluster.Node::isTrapped).findFirst().orElseThrow();
    victim.process().signal(fault == Fault.PAUSE_IN_ROUND ? "STOP" : "KILL");
    long struckAt = System.nanoTime();
    cluster.commandNodes.forEach(node -> node.trap(""));
    awaitSettled();
    Duration takeover = Duration.ofNanos(System.nanoTime() - struckAt);
    slowestTakeover = takeover.compareTo(slowestTakeover) > 0 ? takeover : slowestTakeover;
    if (fault == Fault.PAUSE_IN_ROUND) {
      victim.process().signal("CONT");
    } else {
      victim.process().kill();
      victim.start();
    }
  }

  private void cut(Set<Fault> faults) {
    try {
      for (Fault fault : List.of(Fault.CUT_BEFORE_COMMIT, Fault.CUT_AFTER_COMMIT)) {
        if (faults.contains(fault)) {
          cluster.servers.strike(fault, ThreadLocalRandom.current());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void strikeAtRandom(Fault fault) throws IOException {
    Child.pause(Duration.ofMillis(random.nextInt(1_500)));
    switch (fault) {
      case KILL_COMMAND_NODE -> restart(pick(cluster.commandNodes), Child::kill);
      case KILL_QUERY_NODE -> restart(pick(cluster.queryNodes), Child::kill);
      case STOP_GRACEFULLY -> restart(pick(cluster.nodes()), Child::close);
      case PAUSE_ANY_NODE -> {
        Child process = pick(cluster.nodes()).process();
        process.signal("STOP");
        Child.pause(Duration.ofMillis(random.nextInt(1_000, 13_000)));
        process.signal("CONT");
      }
      case LOSE_COMMITS -> {
        cluster.servers.strike(fault, random);
        Child.await("the loss has stopped every node", cluster::hasStopped);
        lostCommands += Aftermath.writeOffLost(cluster, traders);
        cluster.nodes().forEach(node -> node.process().kill());
        cluster.start();
      }
      default -> cluster.servers.strike(fault, random);
    }
  }

  private static void restart(Cluster.Node node, Consumer<Child> stop) {
    stop.accept(node.process());
    node.start();
  }

  private void awaitSettled() {
    Child.await("round " + rounds + " is settled", () -> count("RoundSettled") >= rounds);
  }

  private long count(String type) {
    return requireNonNull(
        cluster
            .sql()
            .queryForObject(
                "select count(*) from journal.event where stream = 'market/m' and type = ?",
                Long.class,
                type));
  }

  private Cluster.Node pick(List<Cluster.Node> nodes) {
    return nodes.get(random.nextInt(nodes.size()));
  }
}
