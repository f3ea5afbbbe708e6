package dev.uncross.query.trading.explanation;

import dev.uncross.plumbing.document.Invoice;
import dev.uncross.query.trading.depth.CurvePointView;
import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a round treated one order. It holds the order's own figures and what is public of the round,
 * and nothing of any other participant.
 *
 * @param curve demand, supply and volume at each price that may be published
 * @param inBook how much of the order was in the book
 * @param share null unless the order was eligible
 * @param invoice null unless it executed
 * @param story the same in sentences
 * @param revocationReason null unless the round has been revoked since
 */
public record Explanation(
    int round,
    Instant roundAt,
    @Nullable Price price,
    long volume,
    PriceReason reason,
    @Nullable Price previousPrice,
    @Nullable Price technicalMidPrice,
    List<CurvePointView> curve,
    String orderId,
    Side side,
    Price limitPrice,
    long inBook,
    boolean eligible,
    @Nullable Share share,
    long executed,
    @Nullable Invoice invoice,
    MarketRules rules,
    List<String> story,
    @Nullable String revocationReason) {

  /**
   * The order's part of the volume (rule 6.2).
   *
   * @param eligibleOnSide the size of all eligible orders on its side
   * @param exact its size times the volume over that, cut off at six decimals
   * @param extra 1 if its remainder was among the largest, else 0
   */
  public record Share(long eligibleOnSide, BigDecimal exact, long roundedDown, long extra) {
    static Share of(long size, long volume, long eligibleOnSide, long executed) {
      BigDecimal exact =
          BigDecimal.valueOf(size)
              .multiply(BigDecimal.valueOf(volume))
              .divide(BigDecimal.valueOf(eligibleOnSide), 6, RoundingMode.DOWN);
      return new Share(
          eligibleOnSide,
          exact.stripTrailingZeros(),
          exact.longValue(),
          executed - exact.longValue());
    }
  }
}
