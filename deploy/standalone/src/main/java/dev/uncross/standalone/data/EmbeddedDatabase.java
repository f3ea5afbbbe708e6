package dev.uncross.standalone.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.CannotStart;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.postgresql.PGConnection;

/**
 * A durable PostgreSQL in the data directory, on loopback, that admits nobody without its password.
 */
public final class EmbeddedDatabase implements Closeable {
  private static final String OWNER = "postgres";
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String PASSWORD_FILE = "database.password";
  private static final String PASSWORD_ONLY = "host all all 127.0.0.1/32 scram-sha-256\n";

  private static final Map<String, String> SETTINGS =
      Map.of(
          // The library starts the server with -F, which turns fsync off.
          "fsync", "on",
          "synchronous_commit", "on",
          "listen_addresses", "127.0.0.1",
          "unix_socket_directories", "",
          "shared_buffers", "512MB",
          "max_wal_size", "4GB",
          "max_connections", "200",
          "timezone", "UTC",
          "shared_preload_libraries", "pg_stat_statements");

  private final EmbeddedPostgres server;
  private final DatabaseAddress address;

  private EmbeddedDatabase(EmbeddedPostgres server, String password) {
    this.server = server;
    this.address =
        new DatabaseAddress(
            "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres", OWNER, password);
  }

  /** Also writes {@code database.url}. The port is 0 for any free one. */
  public static EmbeddedDatabase start(DataDirectory data, int port, Map<String, String> settings) {
    Path cluster = data.path().resolve("postgres");
    Path log = data.path().resolve("postgres.log");
    try {
      String password = passwordOf(data, cluster);
      stopOrphan(cluster);
      if (Files.isDirectory(cluster)) {
        // PostgreSQL insists on this, and a copy from a backup has often lost it.
        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwx------"));
      }
      EmbeddedPostgres.Builder builder =
          EmbeddedPostgres.builder()
              .setDataDirectory(cluster)
              .setCleanDataDirectory(false)
              .setRegisterShutdownHook(false)
              .setPort(port)
              // Not in the shared temporary folder, where another user could swap the binaries.
              .setOverrideWorkingDirectory(binaries(data).toFile())
              .setLocaleConfig("locale", "C")
              .setConnectConfig("password", password)
              .setPGStartupWait(PATIENCE)
              .setOutputRedirector(ProcessBuilder.Redirect.appendTo(log.toFile()))
              .setErrorRedirector(ProcessBuilder.Redirect.appendTo(log.toFile()));
      SETTINGS.forEach(builder::setServerConfig);
      settings.forEach(builder::setServerConfig);
      var database = new EmbeddedDatabase(builder.start(), password);
      database.requirePassword(cluster);
      data.writeSecret("database.url", database.address.libpqUri() + "\n");
      return database;
    } catch (IOException | SQLException | IllegalStateException e) {
      throw new CannotStart(
          "The embedded PostgreSQL did not start ("
              + lastComplaint(log).orElse(e.getMessage())
              + "). See "
              + log
              + ".",
          e);
    }
  }

  public DatabaseAddress address() {
    return address;
  }

  /** The server process that a cluster's pid file names, if it is still that cluster's server. */
  public static Optional<ProcessHandle> serverOf(Path cluster) throws IOException {
    Path pidFile = cluster.resolve("postmaster.pid");
    if (!Files.exists(pidFile)) {
      return Optional.empty();
    }
    Path real = cluster.toRealPath();
    return Files.readAllLines(pidFile).stream()
        .limit(1)
        .filter(pid -> pid.matches("[0-9]{1,9}"))
        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
        .filter(process -> serves(process, real))
        .findAny();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  /** A new password opens only a cluster that does not ask for one yet. */
  private static String passwordOf(DataDirectory data, Path cluster) throws IOException {
    Path file = data.path().resolve(PASSWORD_FILE);
    if (!Files.exists(file) && asksForPassword(cluster)) {
      throw new CannotStart(
          "There is a database, but %s is missing. Restore the whole data directory. If that file is lost, write trust in place of scram-sha-256 in %s, and the next start sets a new password."
              .formatted(file, rulesOf(cluster)));
    }
    return data.secret(PASSWORD_FILE, Ids::compact);
  }

  /** The library says only that it gave up waiting. */
  private static Optional<String> lastComplaint(Path log) {
    try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
      // Every start says its version, and what came before that is of an earlier one.
      return lines
          .filter(line -> line.contains("FATAL:") || line.contains("starting PostgreSQL"))
          .reduce((earlier, later) -> later)
          .filter(line -> line.contains("FATAL:"))
          .map(line -> line.replaceFirst(".*FATAL: *", ""));
    } catch (IOException noLog) {
      return Optional.empty();
    }
  }

  private static boolean asksForPassword(Path cluster) throws IOException {
    Path rules = rulesOf(cluster);
    return Files.exists(rules) && Files.readString(rules).equals(PASSWORD_ONLY);
  }

  private static Path rulesOf(Path cluster) {
    return cluster.resolve("pg_hba.conf");
  }

  private static Path binaries(DataDirectory data) throws IOException {
    // The library makes its own folder writable for all, so that one goes inside a private one.
    return Secrets.folder(data.path().resolve("runtime")).resolve("postgres");
  }

  /** A copied data directory has the pid file of the original, whose server must be left alone. */
  private static boolean serves(ProcessHandle process, Path cluster) {
    List<String> arguments = List.of(process.info().arguments().orElse(new String[0]));
    int flag = arguments.indexOf("-D");
    try {
      return flag >= 0 && Files.isSameFile(Path.of(arguments.get(flag + 1)), cluster);
    } catch (IOException e) {
      return false;
    }
  }

  /** After {@code kill -9} the server lives on, and holding the directory's lock makes it ours. */
  public static void stopOrphan(Path cluster) throws IOException {
    Optional<ProcessHandle> orphan = serverOf(cluster);
    if (orphan.isPresent()) {
      // SIGINT is PostgreSQL's fast shutdown; SIGTERM would wait for every client to leave.
      new ProcessBuilder("sh", "-c", "kill -INT " + orphan.get().pid()).start().onExit().join();
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (serverOf(cluster).isPresent()) {
        if (System.nanoTime() > deadline) {
          throw new IOException("process " + orphan.get().pid() + " still runs on its files");
        }
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
      }
    }
    // No server is left, but PostgreSQL would believe the file if its number has been reused.
    Files.deleteIfExists(cluster.resolve("postmaster.pid"));
  }

  /** The library sets a new cluster up to trust every local user. */
  private void requirePassword(Path cluster) throws IOException, SQLException {
    if (!asksForPassword(cluster)) {
      try (Connection connection = address.dataSource().getConnection();
          Statement statement = connection.createStatement()) {
        connection
            .unwrap(PGConnection.class)
            .alterUserPassword(OWNER, address.password().toCharArray(), null);
        Files.writeString(rulesOf(cluster), PASSWORD_ONLY);
        statement.execute("select pg_reload_conf()");
      }
    }
  }
}
