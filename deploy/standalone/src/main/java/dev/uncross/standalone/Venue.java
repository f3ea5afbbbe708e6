package dev.uncross.standalone;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.CommandConfiguration;
import dev.uncross.plumbing.access.OwnKey;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.query.QueryConfiguration;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.LocalKey;
import dev.uncross.standalone.sandbox.SandboxClock;
import dev.uncross.standalone.sandbox.SandboxConfiguration;
import dev.uncross.standalone.sandbox.SandboxStore;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;

/** Both services on one port, in one Spring context, on a database that is already running. */
public final class Venue implements AutoCloseable {
  private static final Duration READY_POLL = Duration.ofMillis(25);

  private final ConfigurableApplicationContext context;

  /**
   * How to run.
   *
   * @param port 0 for any free one
   * @param sandboxClock where the simulated clock starts; null for the real clock and no sandbox
   * @param properties Spring properties on top of the defaults
   */
  public record Settings(
      DatabaseAddress database,
      LocalKey key,
      CheckpointKeys checkpointKeys,
      int port,
      @Nullable Instant sandboxClock,
      Map<String, Object> properties) {}

  @EnableAutoConfiguration
  @Import({CommandConfiguration.class, QueryConfiguration.class, CatchUpAtStart.class})
  static class BothServices {}

  private Venue(ConfigurableApplicationContext context) {
    this.context = context;
  }

  public static Venue start(Settings settings) {
    Instant sandboxClock = settings.sandboxClock();

    SpringApplicationBuilder application =
        new SpringApplicationBuilder(BothServices.class)
            .registerShutdownHook(false)
            .logStartupInfo(false);
    if (sandboxClock != null) {
      Instant now = new SandboxStore(settings.database().dataSource()).resume(sandboxClock);
      application
          .sources(SandboxConfiguration.class)
          .initializers(
              context -> {
                context.getBeanFactory().registerSingleton("sandboxClock", new SandboxClock(now));
                context.getBeanFactory().registerSingleton("localKey", settings.key());
                context
                    .getBeanFactory()
                    .registerSingleton("ownKey", new OwnKey(settings.key().publicKey()));
              });
    }
    Map<String, Object> properties = new HashMap<>(defaults(settings));
    properties.putAll(settings.properties());
    return new Venue(
        application.run(
            properties.entrySet().stream()
                .map(entry -> "--" + entry.getKey() + "=" + entry.getValue())
                .toArray(String[]::new)));
  }

  /** Whether the schedule and the read models caught up in time. */
  public boolean awaitReady(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!bean(Workers.class).health().getStatus().equals(Status.UP)) {
      if (System.nanoTime() > deadline) {
        return false;
      }
      LockSupport.parkNanos(READY_POLL.toNanos());
    }
    return true;
  }

  public URI url() {
    return URI.create(
        "http://127.0.0.1:"
            + requireNonNull(((WebServerApplicationContext) context).getWebServer()).getPort());
  }

  public <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  @Override
  public void close() {
    context.close();
  }

  private static Map<String, Object> defaults(Settings settings) {
    DatabaseAddress database = settings.database();
    return Map.of(
        "spring.application.name", "uncross",
        "server.address", "127.0.0.1",
        "server.port", settings.port(),
        "spring.datasource.url", database.jdbcUrl(),
        "spring.datasource.username", database.user(),
        "spring.datasource.password", database.password(),
        "spring.datasource.hikari.maximum-pool-size", 30,
        "uncross.checkpoint.public-keys-file",
            requireNonNull(settings.checkpointKeys().publicKeysFile()),
        "uncross.checkpoint.private-key-file",
            requireNonNull(settings.checkpointKeys().privateKeyFile()),
        "uncross.auth.public-key-file", settings.key().publicKeyFile());
  }
}
