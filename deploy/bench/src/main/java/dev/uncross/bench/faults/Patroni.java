package dev.uncross.bench.faults;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.uncross.bench.process.Child;
import dev.uncross.bench.process.CuttingProxy;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

/**
 * Three PostgreSQL servers under Patroni with the shipped configuration, and one etcd, all on
 * loopback. The nodes reach each server through a proxy, which can fall silent as a network does.
 */
final class Patroni implements Servers {
  private static final String PASSWORD = Ids.compact();
  private static final String LOOPBACK = "127.0.0.1:";

  /** Longer than the {@code ttl} for which etcd keeps the primary's claim. */
  private static final Duration BEYOND_THE_LEASE = Duration.ofSeconds(25);

  private final Path logs;
  private final Path home = Files.createTempDirectory("uncross-patroni");
  private final int etcdPort = Child.freePort();
  private final boolean synchronous;
  private final Child etcd;
  private final List<Host> hosts = new ArrayList<>();

  Patroni(Path logs, boolean synchronous) throws IOException {
    this.logs = logs;
    this.synchronous = synchronous;
    // No watchdog: it would reset this machine.
    String shipped =
        Files.readString(Child.HOME.resolve("deploy/postgres/patroni.yml"))
            .replace("mode: required", "mode: 'off'");
    Files.writeString(
        home.resolve("patroni.yml"),
        synchronous ? shipped : shipped.replaceAll("(synchronous_mode\\w*): true", "$1: false"));
    if (isRoot()) {
      Child.start(logs.resolve("chown.log"), Map.of(), "chown", "-R", "nobody", home).succeed();
    }
    String clients = Child.loopback(etcdPort).toString();
    String peers = Child.loopback(Child.freePort()).toString();
    etcd =
        Child.start(
            logs.resolve("etcd.log"),
            Map.of(),
            "etcd",
            "--data-dir=" + logs.resolve("etcd"),
            "--listen-client-urls=" + clients,
            "--advertise-client-urls=" + clients,
            "--listen-peer-urls=" + peers,
            "--initial-advertise-peer-urls=" + peers,
            "--initial-cluster=default=" + peers);
    for (String name : List.of("one", "two", "three")) {
      hosts.add(new Host(name));
    }
    hosts.forEach(Host::start);
    awaitWhole();
  }

  @Override
  public DatabaseAddress address() {
    return new DatabaseAddress(url(host -> host.port), "postgres", PASSWORD);
  }

  @Override
  public String urlFor(String service) {
    return url(host -> host.proxy.port());
  }

  @Override
  public void strike(Fault fault, Random random) throws IOException {
    Host leader = leader().orElseThrow();
    switch (fault) {
      case SWITCHOVER -> leader.api.post("/switchover", "leader", leader.name);
      case CRASH_PRIMARY -> leader.crash();
      case LOSE_PRIMARY_HOST -> {
        leader.proxy.silence(true);
        leader.kill();
      }
      case LOSE_COMMITS -> {
        // The standbys hear nothing more, while the clients are still told that all is stored.
        for (long sender : sql().queryForList("select pid from pg_stat_replication", Long.class)) {
          Child.start(logs.resolve("kill.log"), Map.of(), "sh", "-c", "kill -STOP " + sender)
              .succeed();
        }
        long replicated = head();
        Child.await("more is committed", () -> head() > replicated + 10);
        leader.kill();
      }
      case PARTITION -> {
        hosts.forEach(host -> host.proxy.silence(true));
        Child.pause(Duration.ofMillis(random.nextInt(2_000, 14_000)));
        hosts.forEach(host -> host.proxy.silence(false));
        return;
      }
      case LOSE_ETCD -> {
        loseEtcd();
        return;
      }
      default -> throw new IllegalArgumentException(fault + " needs the embedded database");
    }
    Child.await(
        "another host leads", () -> leader().filter(now -> !now.equals(leader)).isPresent());
    if (leader.patroni == null) {
      leader.start();
    }
    awaitWhole();
    leader.proxy.silence(false);
  }

  @Override
  public void close() throws IOException {
    for (Host host : hosts) {
      host.kill();
      host.proxy.close();
    }
    etcd.kill();
    FileSystemUtils.deleteRecursively(home);
  }

  /**
   * The primary must stay while etcd is away. When etcd wakes it finds every claim expired, and
   * Patroni may then fail over after all.
   */
  private void loseEtcd() {
    String primary = primarysRun();
    etcd.signal("STOP");
    Child.pause(BEYOND_THE_LEASE);
    if (!primary.equals(primarysRun())) {
      throw new IllegalStateException("The primary stepped down while etcd was away.");
    }
    etcd.signal("CONT");
    awaitWhole();
  }

  /** Names the primary's server, and changes when that is started again. */
  private String primarysRun() {
    return requireNonNull(
        sql()
            .queryForObject(
                "select inet_server_port() || ' ' || pg_postmaster_start_time()", String.class));
  }

  private Optional<Host> leader() {
    return hosts.stream().filter(host -> host.is("/primary")).findFirst();
  }

  private void awaitWhole() {
    Child.await(
        "both standbys follow the primary",
        () -> {
          try {
            return leader().isPresent()
                && sql()
                        .queryForList("select from pg_stat_replication where state = 'streaming'")
                        .size()
                    == 2
                && (!synchronous || hosts.stream().anyMatch(host -> host.is("/sync")));
          } catch (DataAccessException noPrimary) {
            return false;
          } finally {
            Child.pause(Duration.ofMillis(300));
          }
        });
  }

  private long head() {
    return requireNonNull(sql().queryForObject("select position from journal.head", Long.class));
  }

  private JdbcOperations sql() {
    return new JdbcTemplate(address().dataSource());
  }

  private String url(ToIntFunction<Host> port) {
    return hosts.stream()
        .map(host -> LOOPBACK + port.applyAsInt(host))
        .collect(joining(",", "jdbc:postgresql://", "/postgres"));
  }

  /** PostgreSQL refuses to run as root. */
  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  /** Of the newest PostgreSQL that Debian's packages have installed. */
  private static Path binaries() throws IOException {
    try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
      return versions.max(naturalOrder()).orElseThrow().resolve("bin");
    }
  }

  private final class Host {
    final String name;
    final int port = Child.freePort();
    final int apiPort = Child.freePort();
    final Client api = new Client(Child.loopback(apiPort));
    final CuttingProxy proxy = new CuttingProxy(port, sent -> false);
    final Map<String, String> environment = new HashMap<>();
    @Nullable Child patroni;

    Host(String name) throws IOException {
      this.name = name;
      environment.put("PATRONI_NAME", name);
      environment.put("PATRONI_ETCD3_HOSTS", LOOPBACK + etcdPort);
      environment.put("PATRONI_POSTGRESQL_DATA_DIR", home.resolve(name).toString());
      environment.put("PATRONI_POSTGRESQL_BIN_DIR", binaries().toString());
      environment.put("PATRONI_POSTGRESQL_PGPASS", home.resolve(name + ".pgpass").toString());
      environment.put("PATRONI_SUPERUSER_PASSWORD", PASSWORD);
      environment.put("PATRONI_REPLICATION_PASSWORD", PASSWORD);
      environment.put("HOME", home.toString());
      for (String address : List.of("LISTEN", "CONNECT_ADDRESS")) {
        environment.put("PATRONI_POSTGRESQL_" + address, LOOPBACK + port);
        environment.put("PATRONI_RESTAPI_" + address, LOOPBACK + apiPort);
      }
    }

    void start() {
      patroni =
          Child.start(
              logs.resolve("patroni-" + name + ".log"),
              environment,
              isRoot()
                  ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups")
                  : List.of(),
              "env",
              "--chdir=" + home,
              "patroni",
              "patroni.yml");
    }

    /** Whether Patroni says that it has this role. */
    boolean is(String role) {
      try {
        return api.send("GET", role, new byte[0]).isOk();
      } catch (UncheckedIOException down) {
        return false;
      }
    }

    void crash() throws IOException {
      EmbeddedDatabase.serverOf(home.resolve(name)).ifPresent(Child::killAll);
    }

    void kill() throws IOException {
      if (patroni != null) {
        patroni.kill();
        patroni = null;
      }
      crash();
    }
  }
}
