package dev.uncross.command.oversight.surveillance;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * When something is worth an alert. Shares and moves are fractions.
 *
 * @param priceMove the least move of the price that counts
 * @param largeOrder the least size of a large order, as a share of the round's volume
 * @param late how long before the scheduled close an order is late
 * @param dominantShare one account's share of the round's volume
 * @param dominantAmong the fewest executions on its side among which such a share means anything
 * @param cancellations one account's, between two rounds
 * @param loomingOrder the size, in times the round's volume, from which an order misleads without
 *     moving the price
 */
@ConfigurationProperties("uncross.surveillance")
public record Thresholds(
    @DefaultValue("0.01") BigDecimal priceMove,
    @DefaultValue("0.2") BigDecimal largeOrder,
    @DefaultValue("30m") Duration late,
    @DefaultValue("0.5") BigDecimal dominantShare,
    @DefaultValue("3") int dominantAmong,
    @DefaultValue("5") int cancellations,
    @DefaultValue("1") BigDecimal loomingOrder) {
  public Thresholds {
    Check.fraction("price-move", priceMove);
    Check.fraction("large-order", largeOrder);
    Check.positive("looming-order", loomingOrder, Check.MAX_PRICE);
    Check.fraction("dominant-share", dominantShare);
    Check.between("late, in minutes,", late.toMinutes(), 1, Duration.ofDays(7).toMinutes());
    Check.between("dominant-among", dominantAmong, 1, Integer.MAX_VALUE);
    Check.between("cancellations", cancellations, 1, Integer.MAX_VALUE);
  }

  /** False if either is null, as where nothing crosses. */
  boolean isMove(@Nullable Price from, @Nullable Price to) {
    return from != null
        && to != null
        && !from.equals(to)
        && to.euros().subtract(from.euros()).abs().compareTo(from.euros().multiply(priceMove)) >= 0;
  }

  static int compareShare(long part, long whole, BigDecimal share) {
    return BigDecimal.valueOf(part).compareTo(share.multiply(BigDecimal.valueOf(whole)));
  }
}
