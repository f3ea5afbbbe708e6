package dev.uncross.bench.simulation;

import com.zaxxer.hikari.HikariDataSource;
import dev.uncross.bench.process.Child;
import dev.uncross.bench.process.CuttingProxy;
import dev.uncross.bench.process.MailSink;
import dev.uncross.command.CommandService;
import dev.uncross.format.Times;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.query.QueryService;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.standalone.data.LocalKey;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two nodes of each service in this process, each behind a proxy of its own to one PostgreSQL. */
final class Nodes implements Closeable {
  private static final Instant START = Times.parse("2027-01-04T10:00:00+01:00");

  final List<Node> command = new ArrayList<>();
  final List<Node> query = new ArrayList<>();
  final LocalKey key;
  volatile @Nullable Bug bug;
  final MailSink mail = new MailSink();

  /**
   * The rows that a query node tried to write a second time. A key usually stops an event that is
   * projected twice and leaves no trace, but not every event writes a row with a key.
   */
  final Set<String> writtenTwice = ConcurrentHashMap.newKeySet();

  private final DataDirectory data;
  private final CheckpointKeys checkpointKeys;
  private final int databasePort = Child.freePort();
  private final EmbeddedDatabase database;
  private volatile Duration offset = Duration.between(Instant.now(), START);

  Nodes(Path folder) throws IOException {
    data = DataDirectory.open(folder);
    key = LocalKey.in(data);
    checkpointKeys = CheckpointKeyFiles.in(data.path());
    // No fault here takes the server down, so it need not wait for its disk.
    database = EmbeddedDatabase.start(data, databasePort, Map.of("fsync", "off"));
    for (int i = 0; i < 2; i++) {
      command.add(new Node(CommandService.class));
      query.add(new Node(QueryService.class));
    }
    all().forEach(Node::start);
  }

  List<Node> all() {
    return Stream.concat(command.stream(), query.stream()).toList();
  }

  JdbcOperations sql() {
    return new JdbcTemplate(database.address().dataSource());
  }

  /** The time on a node whose clock is right. */
  Instant now() {
    return Instant.now().plus(offset).truncatedTo(ChronoUnit.MICROS);
  }

  void jumpTo(Instant time) {
    if (time.isAfter(now())) {
      offset = offset.plus(Duration.between(now(), time));
    }
  }

  @Override
  public void close() throws IOException {
    for (Node node : all()) {
      node.stop();
      node.proxy.close();
    }
    mail.close();
    database.close();
    data.close();
  }

  /** A service, and the ones that follow it on the same port. */
  final class Node {
    final URI url = Child.loopback(Child.freePort());
    final CuttingProxy proxy = new CuttingProxy(databasePort, sent -> true);
    volatile Duration skew = Duration.ZERO;
    private final Class<?> service;
    private @Nullable ConfigurableApplicationContext context;

    Node(Class<?> service) throws IOException {
      this.service = service;
    }

    /** From the database's side it dies at once, in the middle of whatever it was doing. */
    void restart() {
      proxy.unplug(true);
      stop();
      proxy.unplug(false);
      start();
    }

    private void stop() {
      if (context != null) {
        context.close();
      }
    }

    private void start() {
      InstantSource time = () -> now().plus(skew);
      ApplicationContextInitializer<GenericApplicationContext> additions =
          beans -> {
            beans.registerBean("simulatedClock", Clock.class, () -> time.withZone(ZoneOffset.UTC));
            beans
                .getBeanFactory()
                .addBeanPostProcessor(new Planting(service == QueryService.class));
          };
      context =
          new SpringApplicationBuilder(service)
              .initializers(additions)
              .registerShutdownHook(false)
              .run(
                  "--server.address=127.0.0.1",
                  "--server.port=" + url.getPort(),
                  "--server.shutdown=immediate",
                  "--logging.level.root=warn",
                  "--spring.datasource.url=jdbc:postgresql://127.0.0.1:"
                      + proxy.port()
                      + "/postgres",
                  "--spring.datasource.username=" + database.address().user(),
                  "--spring.datasource.password=" + database.address().password(),
                  "--spring.datasource.hikari.maximum-pool-size=10",
                  "--spring.datasource.hikari.connection-timeout=500",
                  "--spring.datasource.hikari.validation-timeout=250",
                  "--uncross.approvals=true",
                  "--spring.mail.host=127.0.0.1",
                  "--spring.mail.port=" + mail.port(),
                  "--uncross.mail.from=venue@market.example",
                  "--uncross.site-url=https://market.example",
                  "--uncross.auth.public-key-file=" + key.publicKeyFile(),
                  "--uncross.checkpoint.public-keys-file=" + checkpointKeys.publicKeysFile(),
                  "--uncross.checkpoint.private-key-file=" + checkpointKeys.privateKeyFile());
      // Or each node that starts would set the logging of all up anew.
      System.setProperty(LoggingSystem.SYSTEM_PROPERTY, LoggingSystem.NONE);
    }
  }

  private final class Planting implements BeanPostProcessor {
    private static final String UNIQUE_VIOLATION = "23505";

    private final boolean projects;

    Planting(boolean projects) {
      this.projects = projects;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      if (bean instanceof HikariDataSource pool) {
        pool.setDataSource(
            Bug.into(
                pool.getDataSource(),
                () -> bug,
                failure -> {
                  if (projects && UNIQUE_VIOLATION.equals(failure.getSQLState())) {
                    writtenTwice.add(
                        String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
                  }
                }));
      }
      return bean;
    }
  }
}
