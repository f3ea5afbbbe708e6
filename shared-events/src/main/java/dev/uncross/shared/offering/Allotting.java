package dev.uncross.shared.offering;

import dev.uncross.shared.auction.ProRata;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shares an offering's quantity out.
 *
 * @param guarantee the offering's own, or a lower one where that did not fit
 * @param shares in the order of the applications
 */
public record Allotting(long guarantee, List<Long> shares) {
  /** {@code asked} has the earliest application first. */
  public static Allotting of(long quantity, long guaranteed, long[] asked) {
    long guarantee = largestThatFits(quantity, guaranteed, asked);
    long[] shares = Arrays.stream(asked).map(each -> Math.min(each, guarantee)).toArray();
    long[] wanted = Arrays.stream(asked).map(each -> Math.max(0, each - guarantee)).toArray();
    long left = Math.min(quantity - Arrays.stream(shares).sum(), Arrays.stream(wanted).sum());
    long[] more = guarantee == guaranteed ? ProRata.share(left, wanted) : oneEach(left, wanted);
    return new Allotting(
        guarantee, IntStream.range(0, asked.length).mapToObj(i -> shares[i] + more[i]).toList());
  }

  private static long largestThatFits(long quantity, long guaranteed, long[] asked) {
    long fits = 0;
    long tooMuch = guaranteed + 1;
    while (tooMuch - fits > 1) {
      long tried = (fits + tooMuch) / 2;
      if (Arrays.stream(asked).map(each -> Math.min(each, tried)).sum() <= quantity) {
        fits = tried;
      } else {
        tooMuch = tried;
      }
    }
    return fits;
  }

  private static long[] oneEach(long count, long[] wanted) {
    long[] given = new long[wanted.length];
    IntStream.range(0, wanted.length)
        .filter(i -> wanted[i] > 0)
        .limit(count)
        .forEach(i -> given[i] = 1);
    return given;
  }
}
