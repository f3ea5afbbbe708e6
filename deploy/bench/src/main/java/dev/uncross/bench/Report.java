package dev.uncross.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;

/** The figures of a run, shown as they come and as a table at the end. */
final class Report {
  private final List<String> rows = new ArrayList<>();

  void add(String work, String measured, String target) {
    System.err.println("  " + work + ": " + measured);
    rows.add("| " + work + " | " + measured + " | " + target + " |");
  }

  void step(String doing) {
    System.err.println(doing + "...");
  }

  String table() {
    return "%n%s cores, %s %s, Java %s%n%n| Work | Measured | Target |%n|---|---|---|%n%s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            System.getProperty("java.version"),
            String.join("\n", rows));
  }

  /** A rate, and what part of the baseline it is if there is one. */
  static String rate(double perSecond, OptionalDouble baseline) {
    return "%,.0f/s".formatted(perSecond)
        + (baseline.isPresent() ? " = %.2f B".formatted(perSecond / baseline.getAsDouble()) : "");
  }

  static double percentileMillis(long[] nanos, double fraction) {
    long[] sorted = nanos.clone();
    Arrays.sort(sorted);
    return TimeUnit.NANOSECONDS.toMicros(sorted[(int) Math.ceil(sorted.length * fraction) - 1])
        / 1e3;
  }

  static double seconds(Runnable work) {
    long began = System.nanoTime();
    work.run();
    return TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - began) / 1e6;
  }
}
