package dev.uncross.audit;

import static java.util.Comparator.comparing;

import dev.uncross.shared.offering.Offer;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An offering's allotment, worked out a second time. */
final class AllotmentByDefinition {
  final long guarantee;

  /** By account, the earliest application first. */
  final Map<String, Long> shares = new LinkedHashMap<>();

  AllotmentByDefinition(Offer offer, Map<String, Long> asked) {
    guarantee = guaranteeFor(offer, asked.values().stream().sorted().toList());
    asked.forEach((accountId, quantity) -> shares.put(accountId, Math.min(quantity, guarantee)));
    Map<String, Long> wanted = new LinkedHashMap<>();
    asked.forEach(
        (accountId, quantity) -> {
          if (quantity > guarantee) {
            wanted.put(accountId, quantity - guarantee);
          }
        });
    long volume = Math.min(offer.quantity(), sum(asked));
    Map<String, BigInteger> remainders = new HashMap<>();
    if (guarantee == offer.guaranteed()) {
      BigInteger rest = BigInteger.valueOf(volume - sum(shares));
      BigInteger total = BigInteger.valueOf(sum(wanted));
      wanted.forEach(
          (accountId, quantity) -> {
            BigInteger[] share =
                rest.multiply(BigInteger.valueOf(quantity)).divideAndRemainder(total);
            shares.merge(accountId, share[0].longValueExact(), Long::sum);
            remainders.put(accountId, share[1]);
          });
    }
    // The sort is stable, so between equal remainders, or without any, the earlier goes first.
    wanted.keySet().stream()
        .sorted(
            comparing(accountId -> remainders.getOrDefault(accountId, BigInteger.ZERO).negate()))
        .limit(volume - sum(shares))
        .forEach(accountId -> shares.merge(accountId, 1L, Long::sum));
  }

  static long sum(Map<String, Long> quantities) {
    return quantities.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Serves the smallest in full for as long as all the others could have as much. */
  private static long guaranteeFor(Offer offer, List<Long> ascending) {
    long left = offer.quantity();
    for (int i = 0; i < ascending.size(); i++) {
      long each = left / (ascending.size() - i);
      if (ascending.get(i) > each) {
        return Math.min(each, offer.guaranteed());
      }
      left -= ascending.get(i);
    }
    return offer.guaranteed();
  }
}
