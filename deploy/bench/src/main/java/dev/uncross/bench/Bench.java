package dev.uncross.bench;

import dev.uncross.bench.process.Child;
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
    description = "Measures the whole system, beside an earlier release and two peers.",
    sortOptions = false,
    subcommands = {FaultCommand.class, SimulationCommand.class})
public final class Bench implements Callable<Integer> {
  /** What can be measured. */
  enum Part {
    market,
    peers,
    mail,
    offering,
    year,
    bank,
    past,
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
          "market (43,500 accounts), peers (other event stores), mail (a round's e-mails), offering (an issue), year (the auditor's file), bank (large statements), past (reads), auction (JMH), large (ten times the accounts). Default: all.")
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

  @Option(names = "--runs", description = "How often to do it all (default: ${DEFAULT-VALUE}).")
  int runs = 1;

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description =
          "An earlier release's checkout or archive, which does the market's work turn about with this one.")
  @Nullable Path release;

  @Option(
      names = "--message-db",
      paramLabel = "DIR",
      description = "Message DB's checkout or unpacked package, to have it among the peers.")
  @Nullable Path messageDb;

  private Bench() {}

  public static void main(String[] args) {
    System.exit(Uncross.configured(new CommandLine(new Bench())).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Check.between("--accounts", accounts, 1_000, 100_000);
    Check.between("--runs", runs, 1, 100);
    var report = new Report();
    for (int run = 0; run < runs; run++) {
      run(report, accounts - accounts % 2);
    }
    System.out.println(report.table());
    return 0;
  }

  private void run(Report report, int even) throws Exception {
    OptionalDouble roundSeconds = OptionalDouble.empty();
    if (parts.contains(Part.market)) {
      try (var today = new BenchVenue(Child.HOME, "1g", profiles);
          var earlier =
              release == null ? null : new BenchVenue(release.toAbsolutePath(), "1g", null)) {
        roundSeconds =
            OptionalDouble.of(
                new MarketBench(
                        earlier == null ? List.of(today) : List.of(today, earlier), report, even)
                    .run());
      }
    }
    if (parts.contains(Part.peers)) {
      new PeerBench(report, messageDb).run();
    }
    if (parts.contains(Part.mail)) {
      MailBench.run(report, even, profiles);
    }
    if (parts.contains(Part.offering)) {
      try (var venue = new BenchVenue(Child.HOME, "1g", profiles)) {
        OfferingBench.run(venue, report, even);
      }
    }
    if (parts.contains(Part.year)) {
      try (var venue = new BenchVenue(Child.HOME, "1g", profiles)) {
        YearBench.run(venue, report, even);
      }
    }
    if (parts.contains(Part.bank)) {
      try (var venue = new BenchVenue(Child.HOME, "2g", profiles)) {
        new BankBench(venue, report).run(even);
      }
    }
    if (parts.contains(Part.past)) {
      try (var venue = new BenchVenue(Child.HOME, "512m", profiles)) {
        new PastBench(venue, report).run();
      }
    }
    if (parts.contains(Part.auction)) {
      report.add(
          "Price and allocation of a million orders (JMH)",
          AuctionBenchmark.measureMillis(),
          "%.0f ms",
          "250 ms");
    }
    if (parts.contains(Part.large)) {
      try (var venue = new BenchVenue(Child.HOME, "2g", profiles)) {
        new LargeBench(venue, report, even * 10).run(roundSeconds);
      }
    }
  }
}
