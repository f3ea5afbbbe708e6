package dev.uncross.bench;

import dev.uncross.bench.process.Child;
import dev.uncross.shared.money.Price;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;

/**
 * A few weeks of a market of the real one's size, in a 1 GB heap. The first weeks are the warm-up.
 */
final class MarketBench {
  private static final int CLIENTS = 64;
  private static final int WARM_UP_CLIENTS = 4;

  /** Latency is measured at half of the rate reached, and at half of this target for it. */
  private static final double TARGET_SHARE = 0.25;

  private static final int PAST_EVENTS = 10_000;
  private static final int SAMPLES = 200;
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
    report.add(
        "Register import of " + count + " rows, cold",
        "%.1f s".formatted(market.open()),
        "under 30 s");
    market.fund();
    report.step("Warming up for three weeks");
    for (int week = 1; week <= 3; week++) {
      // Few clients, so that the JIT compiler's thread gets its share of the cores.
      double seconds =
          week == 2
              ? market.placeInBatches()
              : placeSingly(new Load(venue.port, venue.memberToken, WARM_UP_CLIENTS));
      if (week == 1) {
        report.add(
            "Single orders on a JVM that has just started, " + WARM_UP_CLIENTS + " clients",
            Report.rate(market.accounts() / seconds, OptionalDouble.empty()),
            "");
      }
      System.err.printf(
          "  week %s: orders %.1f s, round %.1f s%n", week, seconds, market.runRound());
    }

    OptionalDouble baseline = venue.baseline();
    baseline.ifPresent(
        rate ->
            report.add(
                "B: pgbench, 32 clients, a 300-byte insert a commit",
                "%,.0f/s".formatted(rate),
                ""));
    double singleRate = market.accounts() / placeSingly(load);
    report.add(
        "Single orders over HTTP, 64 clients", Report.rate(singleRate, baseline), "0.25 B or more");
    market.runRound();
    report.add(
        "Orders in batches of 1,000, 4 clients",
        Report.rate(market.accounts() / market.placeInBatches(), baseline),
        "1 B or more");
    double round = market.runRound();
    report.add(
        "A round in which " + count + " accounts trade, close to visible, 1 GB heap",
        "%.1f s, %s".formatted(round, Report.rate(market.accounts() / round, baseline)),
        "1 B or more");
    open("probe");
    // Once unmeasured, since the probe's routes are new to the JIT compiler.
    report.step("Warming up at half that rate");
    atHalfLoad(singleRate / 2, "w", new Report());
    market.runRound();
    atHalfLoad(singleRate / 2, "p", report);
    if (baseline.isPresent()) {
      market.runRound();
      atHalfLoad(baseline.getAsDouble() * TARGET_SHARE / 2, "q", report);
    }
    longHistory();
    dividend();
    venue.keepStatements();
    return round;
  }

  private double placeSingly(Load clients) {
    return Report.seconds(
        () -> {
          clients.flatOut(market.accounts(), market::place);
          venue.settle();
        });
  }

  private void atHalfLoad(double perSecond, String prefix, Report figures) throws IOException {
    CompletableFuture<long[]> orders =
        CompletableFuture.supplyAsync(
            () -> load.paced(market.accounts(), perSecond, market::place));
    LongStream.Builder visibleAfter = LongStream.builder();
    try (var wire = new Wire(venue.port, venue.memberToken)) {
      for (int i = 1; !orders.isDone(); i++) {
        // Below every other offer, so that it heads the public view.
        var limit = new Price(i);
        wire.send("POST", market.ordersOf("probe"), PROBE.formatted(prefix + i, limit));
        long acknowledged = System.nanoTime();
        while (!wire.send("GET", market.path() + "/depth", "")
            .contains("\"offers\":[{\"price\":\"" + limit)) {
          Child.pause(Duration.ofMillis(3));
        }
        visibleAfter.add(System.nanoTime() - acknowledged);
        wire.send("DELETE", market.ordersOf("probe") + "/" + prefix + i, "");
        Child.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(40)));
      }
    }
    figures.add(
        "Single orders at %,.0f/s".formatted(perSecond),
        percentiles(orders.join()),
        "p99 under 50 ms");
    figures.add(
        "Acknowledged order to visible depth, at that load",
        percentiles(visibleAfter.build().toArray()),
        "p99 under 200 ms");
  }

  private void longHistory() throws IOException {
    report.step("Giving an account %,d events".formatted(PAST_EVENTS));
    open("old");
    long[] old = new long[SAMPLES];
    long[] fresh = new long[SAMPLES];
    try (var wire = new Wire(venue.port, venue.operatorToken)) {
      for (int i = 0; i < PAST_EVENTS / 2; i++) {
        placeAndCancel(wire, "old", "past" + i);
      }
      for (int i = 0; i < SAMPLES; i++) {
        open("fresh" + i);
        old[i] = placeAndCancel(wire, "old", "o" + i);
        fresh[i] = placeAndCancel(wire, "fresh" + i, "o");
      }
    }
    double oldMillis = Report.percentileMillis(old, 0.5);
    double freshMillis = Report.percentileMillis(fresh, 0.5);
    report.add(
        "An order on an account with 10,000 past events, median",
        "%.2f ms against %.2f ms fresh: %.2f times"
            .formatted(oldMillis, freshMillis, oldMillis / freshMillis),
        "at most twice");
  }

  private void dividend() {
    JsonNode now = venue.operator.read("/api/sandbox/clock").required("now");
    double seconds =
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
            });
    long holders = verifiedDividend("PAID").required("holders").asLong();
    report.add(
        "A dividend to %,d holders, then verified".formatted(holders),
        "%.1f s".formatted(seconds),
        "");
    double undone =
        Report.seconds(
            () -> {
              venue
                  .operator
                  .post(market.path() + "/dividends/1/cancellation", "reason", "Benchmark")
                  .ok();
              venue.settle();
            });
    verifiedDividend("CANCELLED");
    report.add("Cancelling it, then verified", "%.1f s".formatted(undone), "about as long");
  }

  private JsonNode verifiedDividend(String status) {
    JsonNode audit = venue.operator.read(market.path() + "/audit/verification");
    JsonNode dividend = venue.operator.read(market.path() + "/dividends/1");
    if (!audit.required("sound").asBoolean()
        || !dividend.required("status").asString().equals(status)) {
      throw new IllegalStateException("The run left " + dividend + " and " + audit);
    }
    return dividend;
  }

  private long placeAndCancel(Wire wire, String accountId, String orderId) {
    long began = System.nanoTime();
    wire.send("POST", market.ordersOf(accountId), PROBE.formatted(orderId, "99.00"));
    long nanos = System.nanoTime() - began;
    wire.send("DELETE", market.ordersOf(accountId) + "/" + orderId, "");
    return nanos;
  }

  private void open(String accountId) {
    venue
        .operator
        .post(
            market.path() + "/accounts",
            "accountId",
            accountId,
            "memberId",
            BenchVenue.MEMBER,
            "name",
            "Sample",
            "certificates",
            1)
        .ok();
  }

  private static String percentiles(long[] nanos) {
    return "p50 %.1f ms, p99 %.1f ms of %,d"
        .formatted(
            Report.percentileMillis(nanos, 0.5),
            Report.percentileMillis(nanos, 0.99),
            nanos.length);
  }
}
