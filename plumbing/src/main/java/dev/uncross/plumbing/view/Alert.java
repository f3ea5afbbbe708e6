package dev.uncross.plumbing.view;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something in a round's week that may be market abuse (MAR article 16).
 *
 * @param summary what was measured, and against which threshold
 * @param evidence the events that it rests on, or the first of them
 */
public record Alert(
    AlertKind kind, int round, List<String> accountIds, String summary, List<Evidence> evidence) {
  private static final int MAX_LISTED = 100;

  public Alert {
    accountIds = accountIds.stream().distinct().limit(MAX_LISTED).toList();
    evidence = evidence.stream().limit(MAX_LISTED).toList();
  }

  /** What it looks like. */
  public enum AlertKind {
    CANCELLED_BEFORE_CLOSE,
    LATE_PRICE_MOVE,
    BOTH_SIDES,
    DOMINANT_SHARE,
    REPEATED_CANCELLING,
    OPERATOR_INFLUENCE
  }

  /** What compliance made of it. */
  public enum Outcome {
    DISMISSED,
    REPORTED
  }

  /** An event, with its order if it has one. */
  public record Evidence(
      long position,
      Instant at,
      String actor,
      String type,
      @Nullable String accountId,
      @Nullable String orderId,
      @Nullable Side side,
      @Nullable Long quantity,
      @Nullable Price limitPrice) {}

  /**
   * What a round would have given after the event at this position; the price is null where nothing
   * crossed.
   */
  public record IndicativePrice(long position, Instant at, @Nullable Price price, long volume) {}
}
