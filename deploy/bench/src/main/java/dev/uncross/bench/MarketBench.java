package dev.uncross.bench;

import dev.uncross.bench.process.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import tools.jackson.databind.JsonNode;

/**
 * A few weeks of a market of the real one's size, in a 1 GB heap. The first weeks are the warm-up.
 */
final class MarketBench {
  private static final int CLIENTS = 64;
  private static final int SMALL_ACCOUNTS = 1_000;
  private static final String SINGLES = "Single orders over HTTP, 64 clients";
  private static final String ROUND = "A round in which all trade, close to visible";

  private final Turns<BenchMarket> turns;
  private final Report report;
  private final BenchMarket market;
  private final BenchVenue venue;

  /** Today's venue comes first. */
  MarketBench(List<BenchVenue> venues, Report report, int accounts) {
    this.report = report;
    this.turns =
        new Turns<>(
            venues.stream().map(each -> new BenchMarket(each, "market", accounts)).toList(),
            report);
    this.market = turns.today();
    this.venue = market.venue();
  }

  /** Returns the seconds that a round takes. */
  double run() throws IOException {
    report.step("Opening %,d accounts".formatted(market.accounts()));
    turns.time("Register import, cold", "%.1f s", "", BenchMarket::open);
    turns.each(BenchMarket::fund);
    report.step("Warming up for three weeks");
    turns.each(
        each -> {
          for (int week = 1; week <= 3; week++) {
            // Few clients, so that the JIT compiler's thread gets its share of the cores.
            double seconds = week == 2 ? each.placeSingly(8) : each.placeInBatches();
            System.err.printf(
                "  week %s: orders %.1f s, round %.1f s%n", week, seconds, each.runRound());
          }
        });

    venue
        .baseline()
        .ifPresent(
            rate ->
                report.add(
                    "B: pgbench, 32 clients, a 300-byte insert a commit", rate, "%,.0f/s", ""));
    turns.rate(SINGLES, "1.25 times", each -> each.accounts() / each.placeSingly(CLIENTS));
    round();
    for (int week = 0; week < 3; week++) {
      turns.rate(
          "Orders in batches of 1,000, 4 clients",
          "2 times",
          each -> each.accounts() / each.placeInBatches());
      round();
    }
    atHalfLoad(report.median(SINGLES) / 2);
    verification();

    besideASmallMarket();
    revocation();
    dividend();
    venue.keepStatements();
    return report.median(ROUND);
  }

  private void round() {
    turns.time(ROUND, "%.1f s", "1.75 times", BenchMarket::runRound);
  }

  /** Both venues get half of today's rate. */
  private void atHalfLoad(double perSecond) {
    turns.time(
        "Acknowledged order to visible depth at half that rate, p99",
        "%.0f ms",
        "4 times",
        each -> {
          DepthProbe.Latencies nanos = new DepthProbe(each).under(perSecond, CLIENTS);
          if (each.equals(market)) {
            report.add(
                "Single orders at half their rate, p50",
                Report.percentileMillis(nanos.orders(), 0.5),
                "%.1f ms",
                "");
            report.add(
                "Single orders at half their rate, p99",
                Report.percentileMillis(nanos.orders(), 0.99),
                "%.0f ms",
                "50 ms");
          }
          return Report.percentileMillis(nanos.untilVisible(), 0.99);
        });
  }

  /** Both verify the release's journal, since it could not read today's. */
  private void verification() throws IOException {
    BenchVenue source = turns.sides().get(turns.sides().size() - 1).venue();
    Path export = source.export();
    long events = source.events();
    turns.rate(
        "Verifying %,d,000 events offline, 512 MB heap, JVM start included"
            .formatted(events / 1_000),
        "3 times",
        each -> events / each.venue().verify(export, source));
    Files.delete(export);
  }

  /**
   * The large market's book must be full. The small round begins when the large one has begun to
   * settle.
   */
  private void besideASmallMarket() {
    var small = new BenchMarket(venue, "small", SMALL_ACCOUNTS);
    small.open();
    small.fund();
    Runnable fill =
        () -> {
          small.placeInBatches();
          small.closeBook();
        };
    double alone =
        Report.median(
            DoubleStream.generate(
                    () -> {
                      fill.run();
                      return small.runRoundByHand();
                    })
                .limit(5));

    fill.run();
    market.closeBook();
    String largeRound =
        market.path() + "/rounds/" + (venue.operator.list(market.path() + "/rounds").size() + 1);
    CompletableFuture<Double> large = CompletableFuture.supplyAsync(market::runRoundByHand);
    Child.await(
        "the large round settles",
        () -> venue.operator.get(largeRound).text().matches(".*\"settledExecutions\":[1-9].*"));
    double beside = small.runRoundByHand();
    large.join();
    report.add("A round of 1,000 accounts, alone", alone, "%.2f s", "");
    report.add(
        "The same beside the large one, against that", beside / alone, "%.1f times", "2 times");
  }

  private void revocation() {
    market.placeInBatches();
    double round = market.runRound();
    String path = "/rounds/" + venue.operator.list(market.path() + "/rounds").size();
    double seconds = market.timed(path + "/revocation", "reason", "Benchmark");
    requireStatus(path, "REVOKED");
    report.add("Revoking a round in which all traded", seconds, "%.1f s", "");
    report.add("That, against the round that it revokes", seconds / round, "%.1f times", "2 times");
  }

  private void dividend() {
    report.add("A dividend to all holders", market.payDividend(), "%.1f s", "");
    requireStatus("/dividends/1", "PAID");
    report.add(
        "Cancelling it",
        market.timed("/dividends/1/cancellation", "reason", "Benchmark"),
        "%.1f s",
        "");
    requireStatus("/dividends/1", "CANCELLED");
    JsonNode audit = venue.operator.read(market.path() + "/audit/verification");
    if (!audit.required("sound").asBoolean()) {
      throw new IllegalStateException("The run left " + audit);
    }
  }

  private void requireStatus(String path, String status) {
    JsonNode found = venue.operator.read(market.path() + path);
    if (!found.required("status").asString().equals(status)) {
      throw new IllegalStateException("The run left " + found);
    }
  }
}
