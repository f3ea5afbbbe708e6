package dev.uncross.query.oversight.surveillance;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundView;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** A market's alerts, with their reviews. */
@Component
public class AlertQueries {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final String ALERTS =
      """
      select * from (
        select a.market_id, a.number, a.body, s.prices,
          coalesce((select outcome from personal.review r where (r.market_id, r.alert) = (a.market_id, a.number)
                    order by r.number desc limit 1), 'OPEN') as status
        from personal.alert a join personal.survey s using (market_id, round)) shown
      where market_id = ?""";

  private final JdbcOperations jdbc;
  private final MarketQueries markets;

  AlertQueries(JdbcOperations jdbc, MarketQueries markets) {
    this.jdbc = jdbc;
    this.markets = markets;
  }

  /** That of its latest review. */
  public enum AlertStatus {
    OPEN,
    DISMISSED,
    REPORTED
  }

  /** An alert, with the indicative price through its week and its reviews, oldest first. */
  public record AlertView(
      String alertId,
      AlertStatus status,
      @JsonUnwrapped Alert alert,
      List<Alert.IndicativePrice> indicativePrices,
      List<Review> reviews) {}

  /**
   * The note is null once its retention period is over and all the alert's accounts have been
   * erased. The digest is the one in the journal.
   */
  public record Review(
      Alert.Outcome outcome,
      @Nullable String note,
      String reviewedBy,
      Instant reviewedAt,
      String salt,
      String digest) {}

  /** A page of alerts. Rounds after {@code surveyedThrough} have not been looked at yet. */
  public record Alerts(List<AlertView> items, @Nullable String next, int surveyedThrough) {}

  /** Waits a little for a round that has just been settled. */
  public Alerts alerts(String marketId, @Nullable AlertStatus status, Paging paging) {
    int settled =
        markets.lastSettledRound(markets.state(marketId)).map(RoundView::number).orElse(0);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (surveyedThrough(marketId) < settled && deadline - System.nanoTime() > 0) {
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
    int surveyed = surveyedThrough(marketId);
    Listing<Row> page =
        paging.query(
            jdbc,
            ALERTS + " and ? in ('', status)",
            "number",
            Row::of,
            marketId,
            status == null ? "" : status.name());
    return new Alerts(
        page.items().stream().map(row -> viewOf(marketId, row)).toList(), page.next(), surveyed);
  }

  public AlertView alert(String marketId, long number) {
    return viewOf(
        marketId,
        Rows.only(
            jdbc.query(ALERTS + " and number = ?", Row::of, marketId, number),
            "Alert " + number + " in market " + marketId));
  }

  private record Row(
      long number, AlertStatus status, Alert alert, List<Alert.IndicativePrice> prices) {
    static Row of(ResultSet row, int index) throws SQLException {
      return new Row(
          row.getLong("number"),
          AlertStatus.valueOf(row.getString("status")),
          Rows.json(row, "body", Alert.class),
          List.of(Rows.json(row, "prices", Alert.IndicativePrice[].class)));
    }
  }

  private AlertView viewOf(String marketId, Row alert) {
    return new AlertView(
        Long.toString(alert.number()),
        alert.status(),
        alert.alert(),
        alert.prices(),
        alert.status() == AlertStatus.OPEN
            ? List.of()
            : jdbc.query(
                "select *, (select value from personal.detail where ref >= note_ref and ref < note_ref || '~' limit 1) as note from personal.review where market_id = ? and alert = ? order by number",
                Columns.of(Review.class),
                marketId,
                alert.number()));
  }

  private int surveyedThrough(String marketId) {
    return requireNonNull(
        jdbc.queryForObject(
            "select coalesce(max(round), 0) from personal.survey where market_id = ?",
            Integer.class,
            marketId));
  }
}
