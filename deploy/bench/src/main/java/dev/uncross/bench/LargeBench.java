package dev.uncross.bench;

import dev.uncross.standalone.client.SampleIbans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A market ten times the real one's size in a 2 GB heap, and its export. */
final class LargeBench {
  private static final int READS = 50_000;

  private final BenchVenue venue;
  private final Report report;
  private final BenchMarket market;

  LargeBench(BenchVenue venue, Report report, int accounts) {
    this.venue = venue;
    this.report = report;
    this.market = new BenchMarket(venue, "large", accounts);
  }

  void run(OptionalDouble smallRoundSeconds) throws IOException {
    String count = "%,d".formatted(market.accounts());
    report.step("Opening and funding " + count + " accounts");
    market.open();
    market.fund();
    market.placeInBatches();
    depthReads(count);
    searches(count);
    report.step("Warming up with one round");
    System.err.printf("  round %.1f s%n", market.runRound());
    verifyOffline();

    market.placeInBatches();
    double round = market.runRound();
    report.add("A round in which " + count + " accounts trade, 2 GB heap", round, "%.1f s", "");
    smallRoundSeconds.ifPresent(
        small ->
            report.add(
                "That round, against the one of a tenth", round / small, "%.1f times", "10 times"));
    venue.keepStatements();
  }

  private void depthReads(String orders) {
    var load = new Load(venue.port, "", 16);
    ToDoubleFunction<String> rate =
        path ->
            READS
                / Report.seconds(
                    () -> load.flatOut(READS, (wire, i) -> wire.send("GET", path, "")));
    double liveness = 0;
    double depth = 0;
    // The first pass is the warm-up.
    for (int pass = 0; pass < 2; pass++) {
      liveness = rate.applyAsDouble("/actuator/health/liveness");
      depth = rate.applyAsDouble(market.path() + "/depth");
    }
    report.add(
        "Depth reads with " + orders + " orders in the book, against the liveness probe",
        depth / liveness,
        "%.2f times",
        "0.5 times");
  }

  private void searches(String accounts) {
    int last = market.accounts() - 1;
    double slowest = 0;
    for (String typed :
        List.of("sample", "holder+" + last, "nobody", "a" + last, SampleIbans.of(1_000L + last))) {
      double[] seconds =
          IntStream.range(0, 5)
              .mapToDouble(
                  i ->
                      Report.seconds(
                          () -> venue.operator.read(market.path() + "/accounts?q=" + typed)))
              .sorted()
              .toArray();
      slowest = Math.max(slowest, seconds[2]);
    }
    report.add(
        "A search among " + accounts + " accounts: the slowest of five kinds, median of five",
        slowest * 1000,
        "%.0f ms",
        "200 ms");
  }

  private void verifyOffline() throws IOException {
    Path export = venue.export();
    long events = venue.events();
    report.add(
        "Verifying %,d,000 events offline, 512 MB heap, JVM start included"
            .formatted(events / 1_000),
        events / venue.verify(export, venue),
        "%,.0f/s",
        "");
    Files.delete(export);
  }
}
