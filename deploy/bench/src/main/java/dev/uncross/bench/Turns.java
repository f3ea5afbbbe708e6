package dev.uncross.bench;

import dev.uncross.bench.process.Child;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Has today's venue and an earlier release's do the same work turn about, so that the machine's
 * moods hit both alike. Without a release there is only the one side.
 *
 * @param sides today's first
 */
record Turns<T>(List<T> sides, Report report) {
  T today() {
    return sides.get(0);
  }

  void each(Consumer<T> work) {
    sides.forEach(work);
  }

  /** Something of which more is better. */
  void rate(String work, String target, ToDoubleFunction<T> measure) {
    compare(work, "%,.0f/s", target, measure, (today, release) -> today / release);
  }

  /** Something of which less is better. */
  void time(String work, String format, String target, ToDoubleFunction<T> measure) {
    compare(work, format, target, measure, (today, release) -> release / today);
  }

  private void compare(
      String work,
      String format,
      String target,
      ToDoubleFunction<T> measure,
      DoubleBinaryOperator timesAsFast) {
    double[] figures = new double[sides.size()];
    // Who goes first changes each time.
    int first = report.count(work);
    for (int i = 0; i < figures.length; i++) {
      int side = (first + i) % figures.length;
      awaitQuiet();
      figures[side] = measure.applyAsDouble(sides.get(side));
    }
    report.add(work, figures[0], format, "");
    if (figures.length > 1) {
      report.add(work + ": the release", figures[1], format, "");
      report.add(
          work + ": as fast as the release",
          timesAsFast.applyAsDouble(figures[0], figures[1]),
          "%.2f times",
          target);
    }
  }

  /** After a round a venue goes on working for a while, which the other side should not pay for. */
  private static void awaitQuiet() {
    var system =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
    for (int look = 0; look < 20 && (system.getCpuLoad() > 0.3 || look == 0); look++) {
      Child.pause(Duration.ofMillis(300));
    }
  }
}
