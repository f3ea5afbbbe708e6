package dev.uncross.bench;

import com.zaxxer.hikari.HikariDataSource;
import dev.uncross.bench.peers.AxonPeer;
import dev.uncross.bench.peers.MessageDbPeer;
import dev.uncross.bench.peers.Peer;
import dev.uncross.bench.peers.UncrossPeer;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.EmbeddedDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/**
 * Uncross and its peers place the same orders turn about, with as many threads and connections
 * each.
 */
record PeerBench(Report report, @Nullable Path messageDb) {
  private static final int ACCOUNTS = 15_000;
  private static final int THREADS = 64;
  private static final int CONNECTIONS = 30;
  private static final int WARM_UP_WEEKS = 1;
  private static final int WEEKS = 3;

  void run() throws IOException {
    Path folder = Files.createTempDirectory("uncross-peers");
    List<Peer> peers = new ArrayList<>();
    try (DataDirectory data = DataDirectory.open(folder);
        EmbeddedDatabase database = EmbeddedDatabase.start(data, 0, Map.of())) {
      try {
        peers.add(new UncrossPeer(database.address(), data, ACCOUNTS, CONNECTIONS));
        peers.add(new AxonPeer(pool(database)));
        if (messageDb != null) {
          peers.add(new MessageDbPeer(pool(database), messageDb));
        }
        report.step("Warming up");
        for (int week = 0; week < WARM_UP_WEEKS; week++) {
          peers.forEach(PeerBench::rate);
        }
        for (int week = 0; week < WEEKS; week++) {
          measure(peers);
        }
      } finally {
        peers.forEach(Peer::close);
      }
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
  }

  private void measure(List<Peer> peers) {
    double[] rates = peers.stream().mapToDouble(PeerBench::rate).toArray();
    for (int i = 0; i < rates.length; i++) {
      report.add("Placing orders from 64 threads: " + peers.get(i).name(), rates[i], "%,.0f/s", "");
    }
    report.add(
        "Uncross against the faster peer",
        rates[0] / Arrays.stream(rates).skip(1).max().orElseThrow(),
        "%.2f times",
        "2 times");
  }

  private static double rate(Peer peer) {
    var next = new AtomicInteger();
    Runnable client =
        () -> {
          for (int i = next.getAndIncrement(); i < ACCOUNTS; i = next.getAndIncrement()) {
            peer.place(i);
          }
        };
    double seconds = Report.seconds(() -> Load.together(THREADS, client));
    peer.nextWeek();
    return ACCOUNTS / seconds;
  }

  private static HikariDataSource pool(EmbeddedDatabase database) {
    var pool = new HikariDataSource();
    pool.setDataSource(database.address().dataSource());
    pool.setMaximumPoolSize(CONNECTIONS);
    return pool;
  }
}
