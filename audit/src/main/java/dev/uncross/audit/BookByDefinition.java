package dev.uncross.audit;

import static java.util.Comparator.comparingLong;
import static java.util.Comparator.reverseOrder;

import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.PriceCandidates;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A round's price and shares straight from the wording of rules 6.1 to 6.3. */
final class BookByDefinition {
  private final List<AuditedAccount.Resting> orders;
  private final NavigableMap<Long, Long> bidAtOrAbove = new TreeMap<>();
  private final NavigableMap<Long, Long> offeredAtOrBelow = new TreeMap<>();

  BookByDefinition(List<AuditedAccount.Resting> orders) {
    this.orders = orders;
    orders.forEach(
        order ->
            (order.buys ? bidAtOrAbove : offeredAtOrBelow)
                .merge(order.limitCents, order.remaining, Math::addExact));
    accumulate(bidAtOrAbove.descendingMap());
    accumulate(offeredAtOrBelow);
  }

  long demand(long cents) {
    return valueOf(bidAtOrAbove.ceilingEntry(cents));
  }

  long supply(long cents) {
    return valueOf(offeredAtOrBelow.floorEntry(cents));
  }

  long volume(long cents) {
    return Math.min(demand(cents), supply(cents));
  }

  /** Most volume, then nearest the reference, then highest; and which of those decided. */
  Pricing pricing(MarketRules rules, @Nullable Price previous, @Nullable Price technicalMid) {
    Price reference = previous != null ? previous : technicalMid;
    Set<Long> candidates = new HashSet<>(bidAtOrAbove.keySet());
    candidates.addAll(offeredAtOrBelow.keySet());
    if (reference != null && rules.priceCandidates() == PriceCandidates.EVERY_TICK) {
      // Volume changes only at limits, so any other tick loses to one of these or to a limit.
      long tick = rules.tick().cents();
      candidates.add(Math.floorDiv(reference.cents(), tick) * tick);
      candidates.add(-Math.floorDiv(-reference.cents(), tick) * tick);
    }
    long most = candidates.stream().mapToLong(this::volume).max().orElse(0);
    if (most == 0) {
      return new Pricing(null, 0, 0, 0, PriceReason.NOTHING_CROSSES);
    }
    ToLongFunction<Long> distance =
        cents -> reference == null ? 0 : Math.abs(cents - reference.cents());
    List<Long> best =
        candidates.stream()
            .filter(cents -> volume(cents) == most)
            .sorted(comparingLong(distance).thenComparing(reverseOrder()))
            .toList();
    long cents = best.get(0);
    if (!isInsideBand(cents, previous, rules.priceBand())) {
      return new Pricing(null, 0, 0, 0, PriceReason.OUTSIDE_PRICE_BAND);
    }
    PriceReason reason;
    if (best.size() == 1) {
      reason = PriceReason.HIGHEST_VOLUME;
    } else if (reference == null) {
      reason = PriceReason.HIGHEST_PRICE;
    } else if (distance.applyAsLong(cents) == distance.applyAsLong(best.get(1))) {
      reason = PriceReason.HIGHER_OF_EQUALLY_NEAR;
    } else {
      reason =
          previous != null
              ? PriceReason.NEAREST_PREVIOUS_PRICE
              : PriceReason.NEAREST_TECHNICAL_MID_PRICE;
    }
    return new Pricing(new Price(cents), most, demand(cents), supply(cents), reason);
  }

  /** What each order executes at a price; those that get nothing are left out. */
  Map<AuditedAccount.Resting, Long> shares(long cents) {
    Map<AuditedAccount.Resting, Long> shares = new HashMap<>();
    share(/* buys= */ true, demand(cents), cents, shares);
    share(/* buys= */ false, supply(cents), cents, shares);
    shares.values().removeIf(share -> share == 0);
    return shares;
  }

  private record Remainder(AuditedAccount.Resting order, long size) {}

  private void share(
      boolean buys, long total, long cents, Map<AuditedAccount.Resting, Long> shares) {
    BigInteger volume = BigInteger.valueOf(volume(cents));
    long left = volume.longValueExact();
    List<Remainder> remainders = new ArrayList<>();
    for (AuditedAccount.Resting order : orders) {
      if (order.buys == buys && order.accepts(cents)) {
        BigInteger[] division =
            volume
                .multiply(BigInteger.valueOf(order.remaining))
                .divideAndRemainder(BigInteger.valueOf(total));
        shares.put(order, division[0].longValueExact());
        remainders.add(new Remainder(order, division[1].longValueExact()));
        left -= division[0].longValueExact();
      }
    }
    remainders.stream()
        .sorted(
            comparingLong(Remainder::size)
                .reversed()
                .thenComparingLong(remainder -> remainder.order().position))
        .limit(left)
        .forEach(remainder -> shares.merge(remainder.order(), 1L, Long::sum));
  }

  private static boolean isInsideBand(
      long cents, @Nullable Price previous, @Nullable BigDecimal band) {
    if (previous == null || band == null) {
      return true;
    }
    BigDecimal centre = BigDecimal.valueOf(previous.cents());
    BigDecimal price = BigDecimal.valueOf(cents);
    return price.compareTo(centre.multiply(BigDecimal.ONE.subtract(band))) > 0
        && price.compareTo(centre.multiply(BigDecimal.ONE.add(band))) < 0;
  }

  private static void accumulate(NavigableMap<Long, Long> levels) {
    long total = 0;
    for (Map.Entry<Long, Long> level : levels.entrySet()) {
      total = Math.addExact(total, level.getValue());
      level.setValue(total);
    }
  }

  private static long valueOf(Map.@Nullable Entry<Long, Long> level) {
    return level == null ? 0 : level.getValue();
  }
}
