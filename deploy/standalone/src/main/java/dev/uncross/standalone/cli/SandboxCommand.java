package dev.uncross.standalone.cli;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.standalone.sandbox.SandboxStore;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "sandbox", description = "Run an empty venue on a simulated clock.")
final class SandboxCommand implements Callable<Integer> {
  @CommandLine.Mixin RunOptions run = new RunOptions();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where to keep everything (default: ${DEFAULT-VALUE}).")
  Path data = Path.of("data", "sandbox");

  @Option(
      names = "--clock",
      paramLabel = "TIME",
      description =
          "Where the clock starts, as in 2027-01-04T10:00:00+01:00. On a restart, a later time means"
              + " that the venue was down until then. Default: now, or where it stopped.")
  @Nullable Instant clock;

  @Override
  public Integer call() throws InterruptedException {
    Instant start = requireNonNullElse(clock, SandboxStore.WHERE_IT_STOPPED);
    Installation.Running running =
        Installation.start(data, "127.0.0.1", run.port, null, start, run.settings);
    Installation.announce(running, "The sandbox");
    System.out.println(
        "Its clock stands at "
            + Amsterdam.format(running.venue().bean(Clock.class).instant())
            + ". The operator's token is in "
            + running.data().path().resolve("operator.token"));
    return Installation.runUntilStopped();
  }
}
