package dev.uncross.bench;

import dev.uncross.shared.auction.Auction;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Price and allocation alone, on a million orders over 4,000 prices. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-Xmx1g")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class AuctionBenchmark {
  private final Random random = new Random(1);
  private final List<BookOrder> book =
      Stream.generate(
              () ->
                  new BookOrder(
                      random.nextBoolean() ? Side.BUY : Side.SELL,
                      new Price(random.nextInt(4_000, 8_000)),
                      random.nextInt(1, 5_000)))
          .limit(1_000_000)
          .toList();

  @Benchmark
  public Auction uncross() {
    return Auction.of(book, MarketRules.DEFAULTS, new ReferencePrices(new Price(6_000), null));
  }

  static double measureMillis() throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(AuctionBenchmark.class.getName())
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getScore();
  }
}
