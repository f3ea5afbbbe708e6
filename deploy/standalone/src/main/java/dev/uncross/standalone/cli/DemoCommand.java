package dev.uncross.standalone.cli;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.standalone.demo.DemoGuide;
import dev.uncross.standalone.demo.DemoStory;
import dev.uncross.standalone.sandbox.SandboxMailbox;
import dev.uncross.standalone.sandbox.SandboxStore;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Run a sandbox with a sample market and weeks of history.")
final class DemoCommand implements Callable<Integer> {
  @CommandLine.Mixin RunOptions run = new RunOptions();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Where to keep it, to carry on later (default: data/demo, emptied at every start).")
  @Nullable Path data;

  @Override
  public Integer call() throws InterruptedException, IOException {
    Path directory = data != null ? data : emptied(Path.of("data", "demo"));
    boolean resumes = Files.exists(directory.resolve("database.url"));
    var story = new DemoStory(LocalDate.now(Amsterdam.ZONE));
    System.out.println(
        resumes ? "Resuming the demo..." : "Starting a venue and trading a few weeks on it...");
    // The links in its mail need the port before the server has one.
    int port = run.port == 0 ? freePort() : run.port;
    Map<String, String> settings =
        new HashMap<>(
            Map.of(
                SandboxMailbox.SETTING,
                "true",
                "uncross.mail.from",
                "market@venue.example",
                "uncross.site-url",
                "http://127.0.0.1:" + port));
    settings.putAll(run.settings);
    Installation.Running running =
        Installation.start(
            directory,
            "127.0.0.1",
            port,
            null,
            resumes ? SandboxStore.WHERE_IT_STOPPED : story.beginning(),
            settings);
    var guide = new DemoGuide(running.venue().url(), running.key(), running.data());
    if (guide.operator().list("/api/markets").isEmpty()) {
      story.play(guide.operator());
    }
    Installation.announce(running, "The demo");
    System.out.println(guide.write());
    return Installation.runUntilStopped();
  }

  /** Takes the directory's lock first, so that a running demo is never swept away. */
  private static Path emptied(Path directory) throws IOException {
    try (DataDirectory old = DataDirectory.open(directory)) {
      EmbeddedDatabase.stopOrphan(old.path().resolve("postgres"));
      FileSystemUtils.deleteRecursively(old.path());
    }
    return directory;
  }

  private static int freePort() throws IOException {
    try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }
}
