package dev.uncross.bench;

import dev.uncross.bench.process.Child;
import dev.uncross.shared.money.Price;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;

/**
 * A few weeks of a market of the real one's size, in a 1 GB heap. The first weeks are the warm-up.
 */
final class MarketBench {
  private static final int CLIENTS = 64;
  private static final int FIRST_ORDERS = 40_000;
  private static final int SMALL_ACCOUNTS = 1_000;
  private static final String PROBE =
      "{\"orderId\":\"%s\",\"side\":\"SELL\",\"quantity\":1,\"limitPrice\":\"%s\"}";

  private final BenchVenue venue;
  private final Report report;
  private final BenchMarket market;
  private final Load load;

  MarketBench(BenchVenue venue, Report report, int accounts) {
    this.venue = venue;
    this.report = report;
    this.market = new BenchMarket(venue, "market", accounts);
    this.load = new Load(venue.port, venue.memberToken, CLIENTS);
  }

  /** Returns the seconds that the measured round took. */
  double run() throws IOException {
    String count = "%,d".formatted(market.accounts());
    report.step("Opening " + count + " accounts");
    report.add("Register import of " + count + " rows, cold", market.open(), "%.1f s", "30 s");
    market.fund();
    double coldRate = firstOrders();
    report.step("Warming up for four weeks");
    market.runRound();
    for (int week = 1; week <= 4; week++) {
      // Few clients, so that the JIT compiler's thread gets its share of the cores.
      double seconds =
          week % 2 == 1
              ? market.placeInBatches()
              : placeSingly(new Load(venue.port, venue.memberToken, 8), 0, market.accounts());
      System.err.printf(
          "  week %s: orders %.1f s, round %.1f s%n", week, seconds, market.runRound());
    }
    OptionalDouble baseline = venue.baseline();
    baseline.ifPresent(
        rate ->
            report.add("B: pgbench, 32 clients, a 300-byte insert a commit", rate, "%,.0f/s", ""));
    double singleRate = market.accounts() / placeSingly(load, 0, market.accounts());
    report.rate("Single orders over HTTP, 64 clients", singleRate, baseline, "0.6 B");
    report.add(
        "The first orders after a start, against that",
        coldRate / singleRate,
        "%.2f times",
        "0.5 times");
    market.runRound();
    report.rate(
        "Orders in batches of 1,000, 4 clients",
        market.accounts() / market.placeInBatches(),
        baseline,
        "4 B");
    double round = market.runRound();
    report.add(
        "A round in which " + count + " accounts trade, close to visible", round, "%.1f s", "");
    baseline.ifPresent(
        b ->
            report.add(
                "That round's accounts a second, against B",
                market.accounts() / round / b,
                "%.2f B",
                "3 B"));
    atHalfLoad(
        baseline.isPresent()
            ? Math.min(singleRate, baseline.getAsDouble() * 0.6) / 2
            : singleRate / 2);
    besideASmallMarket();
    revocation();
    dividend();
    venue.keepStatements();
    return round;
  }

  private double firstOrders() {
    int first = Math.min(FIRST_ORDERS, market.accounts());
    venue.restart();
    double rate = first / placeSingly(load, 0, first);
    report.add(
        "The first %,d orders after a start, 64 clients".formatted(first), rate, "%,.0f/s", "");
    placeSingly(load, first, market.accounts());
    return rate;
  }

  private double placeSingly(Load clients, int from, int to) {
    return Report.seconds(
        () -> {
          clients.flatOut(to - from, (wire, i) -> market.place(wire, from + i));
          venue.settle();
        });
  }

  private void atHalfLoad(double perSecond) throws IOException {
    venue
        .operator
        .post(
            market.path() + "/accounts",
            "accountId",
            "probe",
            "memberId",
            BenchVenue.MEMBER,
            "name",
            "Sample",
            "certificates",
            1)
        .ok();
    try (var wire = new Wire(venue.port, venue.memberToken)) {
      // Unmeasured, since these routes are new to the JIT compiler.
      IntStream.range(0, 100).forEach(i -> untilVisible(wire, "w" + i, new Price(i + 1)));
      CompletableFuture<long[]> orders =
          CompletableFuture.supplyAsync(
              () -> load.paced(market.accounts(), perSecond, market::place));
      LongStream.Builder visibleAfter = LongStream.builder();
      for (int i = 101; !orders.isDone(); i++) {
        visibleAfter.add(untilVisible(wire, "p" + i, new Price(i)));
        Child.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(40)));
      }
      report.add("Half of 0.6 B, or of the rate reached if that is less", perSecond, "%,.0f/s", "");
      report.add(
          "Single orders at that rate, p50",
          Report.percentileMillis(orders.join(), 0.5),
          "%.1f ms",
          "");
      report.add(
          "Single orders at that rate, p99",
          Report.percentileMillis(orders.join(), 0.99),
          "%.0f ms",
          "50 ms");
      report.add(
          "Acknowledged order to visible depth at that rate, p99",
          Report.percentileMillis(visibleAfter.build().toArray(), 0.99),
          "%.0f ms",
          "200 ms");
    }
  }

  /**
   * The limit is below every other offer, so that it heads the public view. Returns nanoseconds.
   */
  private long untilVisible(Wire wire, String orderId, Price limit) {
    wire.send("POST", market.ordersOf("probe"), PROBE.formatted(orderId, limit));
    long acknowledged = System.nanoTime();
    while (!wire.send("GET", market.path() + "/depth", "")
        .contains("\"offers\":[{\"price\":\"" + limit)) {
      Child.pause(Duration.ofMillis(3));
    }
    long nanos = System.nanoTime() - acknowledged;
    wire.send("DELETE", market.ordersOf("probe") + "/" + orderId, "");
    return nanos;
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
    String path =
        market.path() + "/rounds/" + venue.operator.list(market.path() + "/rounds").size();
    double seconds =
        Report.seconds(
            () -> {
              venue.operator.post(path + "/revocation", "reason", "Benchmark").ok();
              venue.settle();
            });
    if (!venue.operator.read(path).required("status").asString().equals("REVOKED")) {
      throw new IllegalStateException("The run left " + venue.operator.read(path));
    }
    report.add("Revoking such a round", seconds, "%.1f s", "");
    report.add("That, against the round that it revokes", seconds / round, "%.1f times", "2 times");
  }

  private void dividend() {
    JsonNode now = venue.operator.read("/api/sandbox/clock").required("now");
    report.add(
        "A dividend to all holders",
        Report.seconds(
            () -> {
              venue
                  .operator
                  .post(
                      market.path() + "/dividends",
                      "amountPerCertificate",
                      "1.2345",
                      "recordAt",
                      now,
                      "payAt",
                      now)
                  .ok();
              venue.settle();
            }),
        "%.1f s",
        "");
    requireDividend("PAID");
    report.add(
        "Cancelling it",
        Report.seconds(
            () -> {
              venue
                  .operator
                  .post(market.path() + "/dividends/1/cancellation", "reason", "Benchmark")
                  .ok();
              venue.settle();
            }),
        "%.1f s",
        "");
    requireDividend("CANCELLED");
    JsonNode audit = venue.operator.read(market.path() + "/audit/verification");
    if (!audit.required("sound").asBoolean()) {
      throw new IllegalStateException("The run left " + audit);
    }
  }

  private void requireDividend(String status) {
    JsonNode dividend = venue.operator.read(market.path() + "/dividends/1");
    if (!dividend.required("status").asString().equals(status)) {
      throw new IllegalStateException("The run left " + dividend);
    }
  }
}
