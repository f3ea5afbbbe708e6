package dev.uncross.bench.faults;

import static java.util.Objects.requireNonNull;

import dev.uncross.bench.process.Child;
import dev.uncross.format.Times;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.LocalKey;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two command nodes, two query nodes and their database, all on loopback. */
final class Cluster implements Closeable {
  static final String SUBJECT = "fault-run";
  private static final Instant START = Times.parse("2027-01-04T10:00:00+01:00");

  final List<Node> commandNodes;
  final List<Node> queryNodes;
  final Servers servers;

  private final DataDirectory data;

  private final LocalKey key;
  private final CheckpointKeys checkpointKeys;
  private final Client operator;

  private final SharedOffset clock;
  private boolean ignoreKeys;

  Cluster(Path folder, Setup setup) throws IOException {
    data = DataDirectory.open(folder);
    clock = new SharedOffset(data.path());
    clock.setTo(START);
    key = LocalKey.in(data);
    checkpointKeys = CheckpointKeyFiles.in(data.path());
    servers =
        setup == Setup.embedded
            ? new OneServer(data)
            : new Patroni(folder, setup == Setup.synchronous);
    commandNodes = List.of(new Node("command", 1), new Node("command", 2));
    queryNodes = List.of(new Node("query", 1), new Node("query", 2));
    operator =
        new Client(commandNodes.get(0).url)
            .as(
                key.token(
                    new Caller(Role.OPERATOR, SUBJECT, null, null, null), Duration.ofDays(1)));
  }

  void start() {
    nodes().forEach(Node::start);
    awaitHealthy();
  }

  List<Node> nodes() {
    return Stream.concat(commandNodes.stream(), queryNodes.stream()).toList();
  }

  void awaitHealthy() {
    nodes().forEach(node -> node.process().awaitHealthy(node.url));
  }

  Client operatorAt(Node node) {
    return operator.at(node.url);
  }

  JdbcOperations sql() {
    return new JdbcTemplate(servers.address().dataSource());
  }

  /** The time on a node whose clock is right. */
  Instant now() {
    return clock.now();
  }

  /** Puts every clock forward, as if nothing had happened in between. */
  void jumpTo(Instant time) {
    if (time.isAfter(now())) {
      clock.setTo(time);
    }
  }

  void ignoreIdempotencyKeys() {
    ignoreKeys = true;
    nodes().forEach(Node::sendOrders);
  }

  /** Whether every node refuses all work because events were lost. */
  boolean hasStopped() {
    return nodes().stream()
        .allMatch(node -> operatorAt(node).get("/api/markets").text().contains("has lost events"));
  }

  @Override
  public void close() throws IOException {
    nodes().forEach(node -> node.process().kill());
    servers.close();
    data.close();
  }

  /** A service's process, and the ones that follow it on the same port. */
  final class Node {
    final String name;
    final URI url = Child.loopback(Child.freePort());
    private final String service;

    private final Path orders;
    private @Nullable Child process;
    private long skewMillis;
    private String trap = "";

    Node(String service, int number) {
      this.service = service;
      this.name = service + "-" + number;

      this.orders = data.path().resolve(name + ".orders");
    }

    void start() {
      trap("");
      process =
          Child.java(
              data.path().resolve(name + ".log"),
              Child.LIGHT_JVM,
              "-cp",
              Child.HOME.resolve("deploy/bench/target/uncross-bench.jar"),
              FaultNode.class.getName(),
              service,
              orders,
              "--server.address=127.0.0.1",
              "--server.port=" + url.getPort(),
              "--spring.datasource.url=" + servers.urlFor(service),
              "--spring.datasource.username=" + servers.address().user(),
              "--spring.datasource.password=" + servers.address().password(),
              "--uncross.auth.public-key-file=" + key.publicKeyFile(),
              "--uncross.checkpoint.public-keys-file=" + checkpointKeys.publicKeysFile(),
              "--uncross.checkpoint.private-key-file=" + checkpointKeys.privateKeyFile());
    }

    Child process() {
      return requireNonNull(process);
    }

    void skew(long millis) {
      skewMillis = millis;
      sendOrders();
    }

    void trap(String point) {
      trap = point;
      Orders.sprung(orders).toFile().delete();
      sendOrders();
    }

    boolean isTrapped() {
      return Files.exists(Orders.sprung(orders));
    }

    private void sendOrders() {
      new Orders(skewMillis, trap, ignoreKeys).write(orders);
    }
  }
}
