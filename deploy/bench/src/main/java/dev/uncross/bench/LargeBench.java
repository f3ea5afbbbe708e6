package dev.uncross.bench;

import static java.util.Objects.requireNonNull;

import dev.uncross.bench.process.Child;
import dev.uncross.standalone.client.SampleIbans;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A market ten times the real one's size in a 2 GB heap, its export, and a start on its journal.
 */
final class LargeBench {
  private static final int READS = 100_000;
  private static final int EVENTS_PER_ACCOUNT_AT_RESTART = 12;

  private final BenchVenue venue;
  private final Report report;
  private final BenchMarket market;

  LargeBench(BenchVenue venue, Report report, int accounts) {
    this.venue = venue;
    this.report = report;
    this.market = new BenchMarket(venue, "large", accounts);
  }

  void run(OptionalDouble smallRoundSeconds) throws IOException, InterruptedException {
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
    report.add(
        "A round in which " + count + " accounts trade, 2 GB heap",
        "%.1f s".formatted(round)
            + (smallRoundSeconds.isPresent()
                ? ": %.1f times the smaller".formatted(round / smallRoundSeconds.getAsDouble())
                : ""),
        "at most 12 times");
    venue.keepStatements();
    startUp();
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
        "Depth reads with " + orders + " orders in the book",
        "%,.0f/s against %,.0f/s for the liveness probe: %.2f"
            .formatted(depth, liveness, depth / liveness),
        "0.5 or more");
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
        "%.0f ms".formatted(slowest * 1000),
        "under 200 ms");
  }

  private void verifyOffline() throws IOException, InterruptedException {
    Path export = venue.folder.resolve("journal.jsonl");
    HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(Child.loopback(venue.port).resolve("/api/audit/journal"))
                .header("Authorization", "Bearer " + venue.operatorToken)
                .build(),
            HttpResponse.BodyHandlers.ofFile(export));
    long events = events();
    double seconds =
        Report.seconds(
            () ->
                Child.start(
                        venue.folder.resolve("verify.log"),
                        Map.of("JAVA_OPTS", "-Xmx512m"),
                        Child.HOME.resolve("uncross"),
                        "audit",
                        "verify",
                        export,
                        "--public-key",
                        venue.folder.resolve("checkpoint.pub"))
                    .succeed());
    Files.delete(export);
    report.add(
        "Verifying %,d events offline, 512 MB heap, JVM start included".formatted(events),
        "%,.0f/s".formatted(events / seconds),
        "50,000/s or more");
  }

  private void startUp() throws IOException {
    report.step("Trading on, to fill the journal");
    while (events() < (long) market.accounts() * EVENTS_PER_ACCOUNT_AT_RESTART) {
      market.placeInBatches();
      market.runRound();
    }
    double seconds = venue.restart();
    report.add(
        "Start-up on %,d events".formatted(events()),
        "%.1f s against %.1f s empty: %.2f times"
            .formatted(seconds, venue.freshStartSeconds, seconds / venue.freshStartSeconds),
        "at most twice");
  }

  private long events() throws IOException {
    return requireNonNull(
        venue.sql().queryForObject("select position from journal.head", Long.class));
  }
}
