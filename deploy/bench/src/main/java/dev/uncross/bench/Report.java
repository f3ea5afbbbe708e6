package dev.uncross.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;

/** The figures of one or more runs, shown as they come and as a table of medians at the end. */
final class Report {
  private record Row(String work, String format, String target) {}

  private final Map<Row, List<Double>> rows = new LinkedHashMap<>();

  /** The format is for one number, as in {@code %.1f s}. */
  void add(String work, double measured, String format, String target) {
    System.err.println("  " + work + ": " + format.formatted(measured));
    rows.computeIfAbsent(new Row(work, format, target), row -> new ArrayList<>()).add(measured);
  }

  /** How often some work has been measured. */
  int count(String work) {
    return figuresOf(work).size();
  }

  double median(String work) {
    return median(figuresOf(work).stream().mapToDouble(figure -> figure));
  }

  private List<Double> figuresOf(String work) {
    return rows.entrySet().stream()
        .filter(row -> row.getKey().work().equals(work))
        .flatMap(row -> row.getValue().stream())
        .toList();
  }

  void step(String doing) {
    System.err.println(doing + "...");
  }

  String table() {
    return "%n%s cores, %s %s, Java %s%n%n| Work | Median | Range | Target |%n|---|---|---|---|%n%s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            System.getProperty("java.version"),
            rows.entrySet().stream()
                .map(row -> line(row.getKey(), row.getValue()))
                .collect(joining("\n")));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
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

  private static String line(Row row, List<Double> runs) {
    String range =
        runs.size() == 1
            ? ""
            : row.format().formatted(Collections.min(runs))
                + " to "
                + row.format().formatted(Collections.max(runs));
    return "| %s | %s | %s | %s |"
        .formatted(
            row.work(),
            row.format().formatted(median(runs.stream().mapToDouble(run -> run))),
            range,
            row.target());
  }
}
