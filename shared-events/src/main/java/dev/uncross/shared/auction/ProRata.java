package dev.uncross.shared.auction;

import java.math.BigInteger;
import java.util.Arrays;

/** Shares a volume out in proportion to size, by largest remainder (rule 6.2). */
public final class ProRata {
  private ProRata() {}

  /**
   * Rounds each share down, then gives what is left, one each, to the largest remainders.
   *
   * @param sizes earliest order first, since that order wins between equal remainders; a size of 0
   *     gets nothing
   * @param volume at most the sum of the sizes
   */
  public static long[] share(long volume, long[] sizes) {
    long total = Arrays.stream(sizes).reduce(0, Math::addExact);
    if (volume < 0 || volume > total) {
      throw new IllegalArgumentException("Cannot share " + volume + " over " + total);
    }
    if (volume == total) {
      return sizes.clone();
    }
    long[] shares = new long[sizes.length];
    long[] remainders = new long[sizes.length];
    long left = volume;
    for (int i = 0; i < sizes.length; i++) {
      shares[i] = roundedDown(sizes[i], volume, total);
      // Both products may wrap, but their difference is below the total, so it is exact.
      remainders[i] = sizes[i] * volume - shares[i] * total;
      left -= shares[i];
    }
    if (left > 0) {
      giveOneEach(Math.toIntExact(left), remainders, shares);
    }
    return shares;
  }

  /** {@code size * volume / total}, exact also where the product passes 64 bits. */
  public static long roundedDown(long size, long volume, long total) {
    long product = size * volume;
    if (Math.multiplyHigh(size, volume) == 0 && product >= 0) {
      return product / total;
    }
    return BigInteger.valueOf(size)
        .multiply(BigInteger.valueOf(volume))
        .divide(BigInteger.valueOf(total))
        .longValueExact();
  }

  private static void giveOneEach(int count, long[] remainders, long[] shares) {
    long[] sorted = remainders.clone();
    Arrays.sort(sorted);
    long smallestServed = sorted[sorted.length - count];
    long servedAtSmallest = count - Arrays.stream(sorted).filter(r -> r > smallestServed).count();
    for (int i = 0; i < shares.length; i++) {
      if (remainders[i] > smallestServed) {
        shares[i]++;
      } else if (remainders[i] == smallestServed && servedAtSmallest > 0) {
        shares[i]++;
        servedAtSmallest--;
      }
    }
  }
}
