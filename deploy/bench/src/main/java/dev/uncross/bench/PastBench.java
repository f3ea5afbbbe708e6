package dev.uncross.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.uncross.format.Times;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.standalone.client.Reply;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The same reads of two markets, of which one has ten times the other's past. Each week all
 * accounts trade, and one of them is very busy.
 */
final class PastBench {
  private static final int ACCOUNTS = 200;
  private static final int WEEKS = 6;
  private static final int REFUSALS_A_WEEK = 334;
  private static final int CANCELLATIONS_A_WEEK = 34;
  private static final int SAMPLES = 31;
  private static final String ORDER =
      "{\"orderId\":\"%s\",\"side\":\"SELL\",\"quantity\":1,\"limitPrice\":\"99.00\"}";

  /** {@code {time}} and {@code {position}} are of the middle of that market's past. */
  private static final List<String> READS =
      Stream.concat(
              Stream.of(
                      "/events?limit=100",
                      "/events?limit=100&cursor={position}",
                      "/statement?limit=5",
                      "/statement?limit=2&cursor={position}",
                      "/orders?limit=100",
                      "/orders?limit=50&cursor={position}",
                      "/invoices?limit=5",
                      "/orders/first0/events",
                      "/orders/first0/explanations",
                      "?asOf={time}",
                      "?asOfPosition={position}")
                  .map(read -> "/accounts/a1" + read),
              Stream.of(
                  "/register?limit=100",
                  "/register?asOf={time}",
                  "/book?limit=100",
                  "/book?asOf={time}",
                  "/accounts?limit=100",
                  "/invoices?limit=100",
                  "/rounds?limit=5",
                  "/rounds/3/events",
                  "/members/broker/executions?round=3",
                  "/members/broker/executions?limit=100",
                  "/deposits?status=AWAITING",
                  "/payments?status=WAITING",
                  "/suspense"))
          .toList();

  private final BenchVenue venue;
  private final Report report;
  private final Map<BenchMarket, Map<String, String>> middles = new HashMap<>();
  private int orders;

  PastBench(BenchVenue venue, Report report) {
    this.venue = venue;
    this.report = report;
  }

  void run() throws IOException {
    report.step("Trading for " + 10 * WEEKS + " weeks");
    try (var wire = new Wire(venue.port, venue.operatorToken)) {
      var old = new BenchMarket(venue, "old", ACCOUNTS);
      var young = new BenchMarket(venue, "young", ACCOUNTS);
      for (int week = 0; week < 10 * WEEKS; week++) {
        trade(wire, old, week, 10 * WEEKS);
        if (week >= 9 * WEEKS) {
          trade(wire, young, week - 9 * WEEKS, WEEKS);
        }
        old.runRound();
      }
      Stream.of(old, young).forEach(BenchMarket::placeInBatches);
      READS.forEach(read -> time(wire, read, old, young));
      double[] ratios =
          READS.stream()
              .mapToDouble(
                  read -> {
                    double[] millis = time(wire, read, old, young);
                    System.err.printf(
                        "  %s: %.1f ms against %.1f ms%n", read, millis[0], millis[1]);
                    return millis[0] / millis[1];
                  })
              .toArray();
      report.add(
          "Reads with ten times the past: the median of " + READS.size() + " kinds",
          Report.median(DoubleStream.of(ratios)),
          "%.2f times",
          "");
      report.add(
          "Reads with ten times the past: the worst kind",
          DoubleStream.of(ratios).max().orElseThrow(),
          "%.2f times",
          "2 times");
    }
    venue.keepStatements();
  }

  private void trade(Wire wire, BenchMarket market, int week, int weeks) {
    if (week == 0) {
      market.open();
      market.fund();
    }
    String refused =
        Stream.generate(
                () ->
                    "{\"accountId\":\"a1\",\"side\":\"SELL\",\"quantity\":1000000,\"limitPrice\":\"1.00\"}")
            .limit(REFUSALS_A_WEEK)
            .collect(joining(",", "{\"orders\":[", "]}"));
    wire.send("POST", market.path() + "/order-batches", refused);
    for (int i = 0; i < CANCELLATIONS_A_WEEK; i++) {
      String orderId = week == 0 ? "first" + i : "o" + orders++;
      wire.send("POST", market.ordersOf("a1"), ORDER.formatted(orderId));
      wire.send("DELETE", market.ordersOf("a1") + "/" + orderId, "");
    }
    market.placeInBatches();
    if (week == weeks / 2) {
      Reply now = venue.operator.get(market.path());
      middles.put(
          market,
          Map.of(
              "{position}",
              now.headers().firstValue(Routes.POSITION_HEADER).orElseThrow(),
              "{time}",
              Times.parse(venue.operator.read("/api/sandbox/clock").required("now").asString())
                  .toString()));
    }
  }

  /**
   * Each market's median in milliseconds. A write before each pair leaves no cache anything to
   * give.
   */
  private double[] time(Wire wire, String read, BenchMarket... markets) {
    double[][] millis = new double[markets.length][SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      wire.send("POST", "/api/members", "{\"memberId\":\"m" + orders++ + "\",\"name\":\"Sample\"}");
      for (int i = 0; i < markets.length; i++) {
        // In turns, since the write's projection is in the way of the first.
        int which = (i + sample) % markets.length;
        Map<String, String> middle = requireNonNull(middles.get(markets[which]));
        String path =
            markets[which].path()
                + Pattern.compile("\\{\\w+}")
                    .matcher(read)
                    .replaceAll(name -> requireNonNull(middle.get(name.group())));
        millis[which][sample] = 1000 * Report.seconds(() -> wire.send("GET", path, ""));
      }
    }
    return Stream.of(millis)
        .mapToDouble(samples -> Report.median(DoubleStream.of(samples)))
        .toArray();
  }
}
