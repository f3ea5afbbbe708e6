package dev.uncross.standalone.cli;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.CannotStart;
import dev.uncross.standalone.Venue;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.standalone.data.LocalKey;
import dev.uncross.standalone.sandbox.SandboxStore;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A venue with all that it runs on. SIGTERM or Ctrl-C stops the parts in the reverse order. */
final class Installation {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** A venue that is up. */
  record Running(Venue venue, DataDirectory data, LocalKey key) {}

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();

  private Installation() {}

  /**
   * Starts a venue.
   *
   * @param database null for the embedded one
   * @param sandboxClock null for a real venue
   */
  static Running start(
      Path directory,
      String address,
      int port,
      @Nullable DatabaseAddress database,
      @Nullable Instant sandboxClock,
      Map<String, String> settings) {
    var installation = new Installation();
    Runtime.getRuntime().addShutdownHook(new Thread(installation::stop, "shutdown"));
    return installation.startParts(directory, address, port, database, sandboxClock, settings);
  }

  static int runUntilStopped() throws InterruptedException {
    Thread.currentThread().join();
    return 0;
  }

  /** Synchronized with {@link #stop}, so that a signal during the start leaves nothing running. */
  private synchronized Running startParts(
      Path directory,
      String address,
      int port,
      @Nullable DatabaseAddress given,
      @Nullable Instant sandboxClock,
      Map<String, String> settings) {
    DataDirectory data = keep(DataDirectory.open(directory));
    requireFree(address, port);
    Logging.toFile(data.path().resolve("uncross.log"));
    LocalKey key = LocalKey.in(data);
    DatabaseAddress database =
        given != null
            ? reachable(given)
            : keep(EmbeddedDatabase.start(data, 0, Map.of())).address();
    if (sandboxClock == null) {
      new SandboxStore(database.dataSource()).requireNoSandbox();
    }
    warnOfLostKeys(data, database);
    Map<String, Object> properties = new HashMap<>(settings);
    properties.put("server.address", address);
    Venue venue =
        keep(
            Venue.start(
                new Venue.Settings(
                    database,
                    key,
                    CheckpointKeyFiles.in(data.path()),
                    port,
                    sandboxClock,
                    properties)));
    if (sandboxClock != null) {
      // Only now: the start refuses a real venue's data, which must not get such a token.
      data.writeSecret(
          "operator.token",
          key.token(
              new Caller(Role.OPERATOR, LocalKey.SUBJECT, null, null, null), Duration.ofDays(365)));
    }
    return new Running(venue, data, key);
  }

  /** Says that the venue is up, once it has caught up with whatever fell due while it was down. */
  static void announce(Running running, String what) {
    if (!running.venue().awaitReady(PATIENCE)) {
      System.err.println(
          "uncross: still catching up. See /actuator/health and "
              + running.data().path().resolve("uncross.log")
              + ".");
    }
    System.out.println(
        what
            + " is running at "
            + running.venue().url()
            + " with its data and log in "
            + running.data().path());
  }

  private <T extends AutoCloseable> T keep(T part) {
    parts.push(part);
    return part;
  }

  private synchronized void stop() {
    for (AutoCloseable part : parts) {
      try {
        part.close();
      } catch (Exception e) {
        System.err.println("uncross: while stopping: " + e);
      }
    }
  }

  /** The start goes on, with a new key: trading needs no old one. */
  private static void warnOfLostKeys(DataDirectory data, DatabaseAddress database) {
    if (!CheckpointKeyFiles.hasPublicKeys(data.path())
        && new SandboxStore(database.dataSource()).hasJournal()) {
      System.err.println(
          "uncross: there is a journal, but %s is missing. What was signed before cannot be verified until you add the old file's lines to it."
              .formatted(data.path().resolve(CheckpointKeyFiles.PUBLIC_FILE)));
    }
  }

  private static void requireFree(String address, int port) {
    if (port < 0 || port > 65_535) {
      throw new CannotStart("--port must be from 0 to 65535, not " + port + ".");
    }
    try (var probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(address, port));
    } catch (IOException e) {
      throw new CannotStart(
          "Cannot listen on port "
              + port
              + " of "
              + address
              + " ("
              + e.getMessage()
              + "). Pass another --port.",
          e);
    }
  }

  private static DatabaseAddress reachable(DatabaseAddress database) {
    try {
      database.dataSource().getConnection().close();
      return database;
    } catch (SQLException e) {
      throw new CannotStart("Cannot connect to " + database + ": " + e.getMessage(), e);
    }
  }
}
