package dev.uncross.bench.faults;

import dev.uncross.bench.process.Child;
import dev.uncross.bench.process.CuttingProxy;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Random;

/** The embedded PostgreSQL, with the command nodes behind a proxy that cuts connections. */
final class OneServer implements Servers {
  private static final int CUTS_TO_A_FAULT = 5;

  private final DataDirectory data;
  private final int port = Child.freePort();
  private final CuttingProxy proxy =
      new CuttingProxy(port, CuttingProxy.appendsBy(Cluster.SUBJECT));
  private EmbeddedDatabase database;

  OneServer(DataDirectory data) throws IOException {
    this.data = data;
    this.database = EmbeddedDatabase.start(data, port, Map.of());
  }

  @Override
  public DatabaseAddress address() {
    return database.address();
  }

  @Override
  public String urlFor(String service) {
    return "jdbc:postgresql://127.0.0.1:"
        + (service.equals("command") ? proxy.port() : port)
        + "/postgres";
  }

  @Override
  public void strike(Fault fault, Random random) throws IOException {
    switch (fault) {
      case CUT_BEFORE_COMMIT -> cut(CuttingProxy.Cut.BEFORE_COMMIT);
      case CUT_AFTER_COMMIT -> cut(CuttingProxy.Cut.AFTER_COMMIT);
      case CRASH_DATABASE -> {
        Child.killAll(EmbeddedDatabase.serverOf(data.path().resolve("postgres")).orElseThrow());
        database.close();
        Child.pause(Duration.ofMillis(random.nextInt(500, 4_000)));
        database = EmbeddedDatabase.start(data, port, Map.of());
      }
      default -> throw new IllegalArgumentException(fault + " needs a replicated database");
    }
  }

  private void cut(CuttingProxy.Cut where) {
    for (int i = 0; i < CUTS_TO_A_FAULT; i++) {
      Child.await("a connection is cut " + where, () -> proxy.cut(where, Duration.ofSeconds(5)));
    }
  }

  @Override
  public void close() throws IOException {
    proxy.close();
    database.close();
  }
}
