package dev.uncross.bench;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.standalone.cli.Uncross;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code uncross bench}. */
@Command(
    name = "uncross bench",
    description = "Measures the whole system beside pgbench on the same server.",
    sortOptions = false,
    subcommands = {FaultCommand.class, SimulationCommand.class})
public final class Bench implements Callable<Integer> {
  /** What can be measured. */
  enum Part {
    market,
    auction,
    large
  }

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description =
          "market (43,500 accounts), auction (JMH), large (ten times the accounts, audit, start-up). Default: all.")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--accounts",
      description = "The accounts of the market (default: ${DEFAULT-VALUE}).")
  int accounts = 43_500;

  @Option(
      names = "--profile",
      paramLabel = "DIR",
      description = "Keep a JFR recording and pg_stat_statements of each venue here.")
  @Nullable Path profiles;

  private Bench() {}

  public static void main(String[] args) {
    System.exit(Uncross.configured(new CommandLine(new Bench())).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Check.between("--accounts", accounts, 1_000, 100_000);
    var report = new Report();
    int even = accounts - accounts % 2;
    OptionalDouble roundSeconds = OptionalDouble.empty();
    if (parts.contains(Part.market)) {
      try (var venue = new BenchVenue("1g", profiles)) {
        roundSeconds = OptionalDouble.of(new MarketBench(venue, report, even).run());
      }
    }
    if (parts.contains(Part.auction)) {
      report.add(
          "Price and allocation of a million orders (JMH)",
          "%.0f ms".formatted(AuctionBenchmark.measureMillis()),
          "under 250 ms");
    }
    if (parts.contains(Part.large)) {
      try (var venue = new BenchVenue("2g", profiles)) {
        new LargeBench(venue, report, even * 10).run(roundSeconds);
      }
    }
    System.out.println(report.table());
    return 0;
  }
}
