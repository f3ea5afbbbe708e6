package dev.uncross.query.venue.pages;

import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.query.market.state.RoundView;
import dev.uncross.query.trading.depth.CurvePointView;
import dev.uncross.shared.money.Price;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A chart as coordinates for an SVG. Floating point is only for pixels: every figure that a reader
 * sees comes from the exact value.
 */
public record Chart(
    List<Line> lines, List<Bar> bars, List<Dot> dots, List<Label> xAxis, List<Label> yAxis) {
  private static final int LEFT = 78;
  private static final int RIGHT = 610;
  private static final int TOP = 14;
  private static final int BOTTOM = 240;
  private static final int BARS_TOP = 185;

  public record Line(String kind, String path) {}

  public record Bar(long x, long y, long width, long height, String title) {}

  public record Dot(long x, long y, String title) {}

  public record Label(long at, String text) {}

  /** Maps values onto pixels; a range of one value lies in the middle. */
  private record Scale(double low, double high, int from, int to) {
    long of(long exact) {
      double value = (double) exact;
      return Math.round(from + (to - from) * (high == low ? 0.5 : (value - low) / (high - low)));
    }

    /** About four round whole numbers within the range. */
    LongStream ticks() {
      double rough = Math.max(1, (high - low) / 5);
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      long step =
          Math.round(
              power
                  * DoubleStream.of(1, 2, 5, 10)
                      .filter(times -> times * power >= rough)
                      .findFirst()
                      .orElse(10));
      return LongStream.iterate(
          (long) Math.ceil(low / step) * step, tick -> tick <= high, tick -> tick + step);
    }
  }

  /** Price as a line over volume as bars; null if nothing has traded. */
  static @Nullable Chart history(List<RoundView> rounds, Formats f) {
    LongSummaryStatistics cents =
        rounds.stream()
            .map(RoundView::price)
            .filter(Objects::nonNull)
            .mapToLong(Price::cents)
            .summaryStatistics();
    if (cents.getCount() == 0) {
      return null;
    }
    var x = new Scale(-0.5, rounds.size() - 0.5, LEFT, RIGHT);
    double margin = Math.max(2, (cents.getMax() - cents.getMin()) * 0.1);
    var y =
        new Scale(
            Math.max(1, cents.getMin() - margin), cents.getMax() + margin, BARS_TOP - 12, TOP);
    var volume =
        new Scale(
            0, rounds.stream().mapToLong(RoundView::volume).max().orElseThrow(), BOTTOM, BARS_TOP);
    long width = Math.min(28, (RIGHT - LEFT) * 6L / 10 / rounds.size());
    List<Bar> bars = new ArrayList<>();
    List<Dot> dots = new ArrayList<>();
    List<Label> days = new ArrayList<>();
    for (int i = 0; i < rounds.size(); i++) {
      RoundView round = rounds.get(i);
      Price price = round.price();
      if (price != null) {
        String title =
            f.say("round.title", round.number()) + ": " + point(round.volume(), price, f);
        bars.add(
            new Bar(
                x.of(i) - width / 2,
                volume.of(round.volume()),
                width,
                BOTTOM - volume.of(round.volume()),
                title));
        dots.add(new Dot(x.of(i), y.of(price.cents()), title));
      }
      if ((rounds.size() - 1 - i) % ((rounds.size() + 4) / 5) == 0) {
        days.add(new Label(x.of(i), f.date("d MMM", round.roundAt())));
      }
    }
    String path = dots.stream().map(dot -> dot.x() + " " + dot.y()).collect(joining("L", "M", ""));
    return new Chart(List.of(new Line("price", path)), bars, dots, days, priceLabels(y, f));
  }

  /** Demand and supply as steps over the price; null for an empty book. */
  static @Nullable Chart curves(
      List<CurvePointView> curve, @Nullable Price price, long volume, Formats f) {
    if (curve.isEmpty()) {
      return null;
    }
    CurvePointView first = curve.get(0);
    CurvePointView last = curve.get(curve.size() - 1);
    var x = new Scale(first.price().cents(), last.price().cents(), LEFT + 16, RIGHT - 16);
    var y = new Scale(0, Math.max(first.demand(), last.supply()) * 1.05, BOTTOM, TOP);
    var demand = new StringBuilder("M" + LEFT + " " + y.of(first.demand()));
    var supply = new StringBuilder("M" + x.of(first.price().cents()) + " " + y.of(first.supply()));
    for (CurvePointView point : curve) {
      // Demand holds up to a limit and drops just after it; supply rises at one.
      demand
          .append("V")
          .append(y.of(point.demand()))
          .append("H")
          .append(x.of(point.price().cents()));
      supply
          .append("H")
          .append(x.of(point.price().cents()))
          .append("V")
          .append(y.of(point.supply()));
    }
    return new Chart(
        List.of(new Line("bid", demand.toString()), new Line("offer", supply + "H" + RIGHT)),
        List.of(),
        price == null
            ? List.of()
            : List.of(new Dot(x.of(price.cents()), y.of(volume), point(volume, price, f))),
        priceLabels(x, f),
        y.ticks().mapToObj(tick -> new Label(y.of(tick), f.count(tick))).toList());
  }

  /**
   * The indicative price as steps over time, with a dot for each piece of evidence; null if the
   * book never crossed.
   */
  static @Nullable Chart week(
      List<Alert.IndicativePrice> prices, List<Alert.Evidence> evidence, Formats f) {
    LongSummaryStatistics cents =
        prices.stream()
            .map(Alert.IndicativePrice::price)
            .filter(Objects::nonNull)
            .mapToLong(Price::cents)
            .summaryStatistics();
    if (cents.getCount() == 0) {
      return null;
    }
    // By the order of events, since a week's last minutes may hold all that matters.
    var x = new Scale(0, prices.size(), LEFT, RIGHT);
    double margin = Math.max(2, (cents.getMax() - cents.getMin()) * 0.1);
    var y = new Scale(Math.max(1, cents.getMin() - margin), cents.getMax() + margin, BOTTOM, TOP);
    var path = new StringBuilder();
    List<Dot> dots = new ArrayList<>();
    List<Label> times =
        List.of(new Label(LEFT + 30, "First change"), new Label(RIGHT - 30, "The round"));
    for (int i = 0; i < prices.size(); i++) {
      Alert.IndicativePrice step = prices.get(i);
      Price price = step.price();
      long level = price == null ? BOTTOM : y.of(price.cents());
      if (price != null) {
        path.append(i == 0 || prices.get(i - 1).price() == null ? "M" + x.of(i) + " " : "V")
            .append(level)
            .append("H")
            .append(x.of(i + 1L));
      }
      long until = i + 1 < prices.size() ? prices.get(i + 1).position() : Long.MAX_VALUE;
      for (Alert.Evidence act : evidence) {
        if (act.position() >= step.position() && act.position() < until) {
          dots.add(new Dot(x.of(i), level, f.words(act.type()) + ", " + f.time(act.at())));
        }
      }
    }
    return new Chart(
        List.of(new Line("price", path.toString())), List.of(), dots, times, priceLabels(y, f));
  }

  private static String point(long volume, Price price, Formats f) {
    return f.say("round.point", f.count(volume), f.euros(price));
  }

  private static List<Label> priceLabels(Scale scale, Formats f) {
    return scale
        .ticks()
        .mapToObj(cents -> new Label(scale.of(cents), f.number(new Price(cents).euros())))
        .toList();
  }
}
