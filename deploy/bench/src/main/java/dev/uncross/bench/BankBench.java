package dev.uncross.bench;

import dev.uncross.bench.process.Child;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.client.SampleBank;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Large statements, registers and dividends: what they cost, and what they cost another market. */
final class BankBench {
  private static final int ACCOUNTS = 10_000;
  private static final int READS = 200;
  private static final Duration PROBE_EVERY = Duration.ofMillis(25);
  private static final LocalDate DAY = LocalDate.of(2027, 1, 4);

  private final BenchVenue venue;
  private final Report report;
  private final BenchMarket other;
  private int probes;

  BankBench(BenchVenue venue, Report report) {
    this.venue = venue;
    this.report = report;
    this.other = new BenchMarket(venue, "other", 2);
  }

  void run(int holders) {
    other.open();
    report.step("Warming up with one statement");
    new Customer("warm").credit(ACCOUNTS, i -> i);
    during(() -> Child.pause(Duration.ofSeconds(2)));

    double toOne = new Customer("one").credit(ACCOUNTS, i -> 0);
    var busy = new Customer("busy");
    double toAll = busy.credit(ACCOUNTS, i -> i);
    report.add("A statement of 10,000 credits to as many accounts", toAll, "%.1f s", "");
    report.add("The same to one account, against that", toOne / toAll, "%.1f times", "2 times");

    for (int i = 0; i < 20; i++) {
      busy.market.timed("/accounts/a" + i + "/withdrawals", "amount", "1.00");
    }
    List<String> pages = List.of("/payments", "/to-do");
    double[] before = pages.stream().mapToDouble(busy::readMillis).toArray();
    // Three in ten are from payers whom nobody knows.
    beside(
        "a statement of 100,000 lines",
        () ->
            report.add(
                "A statement of 100,000 lines",
                busy.credit(100_000, i -> i % 10 < 3 ? ACCOUNTS + i : i % ACCOUNTS),
                "%.1f s",
                ""));
    busy.credit(40_000, i -> i % ACCOUNTS);
    for (int i = 0; i < pages.size(); i++) {
      double after = busy.readMillis(pages.get(i));
      String work =
          "GET M" + pages.get(i) + " after 150,000 bank lines, 30,000 of them in suspense";
      report.add(work, after, "%.1f ms", "");
      report.add(work + ", against after 10,000", after / before[i], "%.1f times", "2 times");
    }

    var large = new BenchMarket(venue, "large", holders);
    beside("an import of %,d holders".formatted(holders), large::open);
    beside("a dividend to them", large::payDividend);
  }

  private void beside(String what, Runnable work) {
    report.add(
        "An order in another market during " + what + ", p99",
        Report.percentileMillis(during(work), 0.99),
        "%,.0f ms",
        "250 ms");
  }

  /** Places and cancels an order in turn. Each counts from when it was due, in nanoseconds. */
  private long[] during(Runnable work) {
    CompletableFuture<Long> ended =
        CompletableFuture.supplyAsync(
            () -> {
              work.run();
              return System.nanoTime();
            });
    LongStream.Builder nanos = LongStream.builder();
    try (var wire = new Wire(venue.port, venue.memberToken)) {
      for (long due = System.nanoTime();
          due - ended.getNow(due + 1) < 0;
          due += PROBE_EVERY.toNanos()) {
        Child.pause(Duration.ofNanos(due - System.nanoTime()));
        String id = "p" + ++probes;
        wire.send(
            "POST",
            other.ordersOf("a1"),
            "{\"orderId\":\""
                + id
                + "\",\"side\":\"SELL\",\"quantity\":1,\"limitPrice\":\"1.00\"}");
        nanos.add(System.nanoTime() - due);
        wire.send("DELETE", other.ordersOf("a1") + "/" + id, "");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return nanos.build().toArray();
  }

  /** A market with its bank. */
  private final class Customer {
    final BenchMarket market;
    private final SampleBank bank;
    private LocalDate day = DAY.minusDays(10);

    Customer(String id) {
      market = new BenchMarket(venue, id, ACCOUNTS);
      bank = new SampleBank(market.custodian());
      market.open();
    }

    /** Returns the seconds until a statement of so many credits is visible. */
    double credit(int lines, IntUnaryOperator payer) {
      IntStream.range(0, lines)
          .forEach(
              i ->
                  bank.book(
                      Money.parse("10.00"),
                      "Sample Holder",
                      BenchMarket.ibanOf(payer.applyAsInt(i)),
                      "Savings"));
      day = day.plusDays(1);
      String statement = bank.statement(day);
      return Report.seconds(
          () -> {
            venue.operator.upload(market.path() + "/bank-statements", statement).ok();
            venue.settle();
          });
    }

    /** The median of the later half, since the first warms up. */
    double readMillis(String route) {
      long[] nanos =
          new Load(venue.port, venue.operatorToken, 1)
              .flatOut(READS, (wire, i) -> wire.send("GET", market.path() + route, ""));
      return Report.percentileMillis(Arrays.copyOfRange(nanos, READS / 2, READS), 0.5);
    }
  }
}
