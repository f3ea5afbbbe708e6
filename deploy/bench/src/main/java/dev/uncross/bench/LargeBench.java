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
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A market ten times the real one's size in a 2 GB heap, its export, and a start on its journal.
 */
final class LargeBench {
  private static final int READS = 50_000;
  private static final int EVENTS_PER_ACCOUNT_AT_RESTART = 12;

  private static final Duration QUIET = Duration.ofSeconds(20);

  private final BenchVenue venue;
  private final Report report;
  private final BenchMarket market;

  LargeBench(BenchVenue venue, Report report, int accounts) {
    this.venue = venue;
    this.report = report;
    this.market = new BenchMarket(venue, "large", accounts);
  }

  /** Returns the seconds that a start on its journal took. */
  double run(OptionalDouble smallRoundSeconds) throws IOException, InterruptedException {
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
    return restart(round);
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
        events / seconds,
        "%,.0f/s",
        "200,000/s");
  }

  /** With a full book, after a quiet moment. The round comes as soon as the venue is ready. */
  private double restart(double warmRound) throws IOException {
    report.step("Trading on, to fill the journal");
    market.placeInBatches();
    while (events() < (long) market.accounts() * EVENTS_PER_ACCOUNT_AT_RESTART) {
      market.runRound();
      market.placeInBatches();
    }
    Child.pause(QUIET);
    double seconds = venue.restart();
    report.add("The large journal", (double) events(), "%,.0f events", "");
    report.add(
        "The first round after that start, against the warm one",
        market.runRound() / warmRound,
        "%.2f times",
        "2 times");
    return seconds;
  }

  private long events() throws IOException {
    return requireNonNull(
        venue.sql().queryForObject("select position from journal.head", Long.class));
  }
}
