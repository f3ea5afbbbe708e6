package dev.uncross.bench;

import dev.uncross.bench.process.Child;
import dev.uncross.shared.money.Price;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Fills a market's book at a steady rate, and meanwhile times how soon an order of its own shows in
 * the depth.
 */
record DepthProbe(BenchMarket market) {
  private static final String ORDER =
      "{\"orderId\":\"%s\",\"side\":\"SELL\",\"quantity\":1,\"limitPrice\":\"%s\"}";

  /** In nanoseconds. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Latencies(long[] orders, long[] untilVisible) {}

  Latencies under(double perSecond, int clients) {
    BenchVenue venue = market.venue();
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
              () ->
                  new Load(venue.port, venue.memberToken, clients)
                      .paced(market.accounts(), perSecond, market::place));
      LongStream.Builder visibleAfter = LongStream.builder();
      for (int i = 101; !orders.isDone(); i++) {
        visibleAfter.add(untilVisible(wire, "p" + i, new Price(i)));
        Child.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(40)));
      }
      return new Latencies(orders.join(), visibleAfter.build().toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The limit is below every other offer, so that it heads the public view. */
  private long untilVisible(Wire wire, String orderId, Price limit) {
    wire.send("POST", market.ordersOf("probe"), ORDER.formatted(orderId, limit));
    long acknowledged = System.nanoTime();
    while (!wire.send("GET", market.path() + "/depth", "")
        .contains("\"offers\":[{\"price\":\"" + limit)) {
      Child.pause(Duration.ofMillis(3));
    }
    long nanos = System.nanoTime() - acknowledged;
    wire.send("DELETE", market.ordersOf("probe") + "/" + orderId, "");
    return nanos;
  }
}
