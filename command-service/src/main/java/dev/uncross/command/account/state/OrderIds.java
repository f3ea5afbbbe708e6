package dev.uncross.command.account.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Chain;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The order ids that an account has used. It keeps 64 bits of each id's SHA-256, so that years of
 * orders fit in memory; even among 10,000 ids the chance of a false match is below 1 in 10^11.
 */
final class OrderIds {
  static final OrderIds NONE = new OrderIds(new long[0]);

  private final long[] digests;

  private OrderIds(long[] digests) {
    this.digests = digests;
  }

  OrderIds with(String orderId) {
    long[] more = Arrays.copyOf(digests, digests.length + 1);
    more[digests.length] = digest(orderId);
    return new OrderIds(more);
  }

  boolean contains(String orderId) {
    long wanted = digest(orderId);
    for (long digest : digests) {
      if (digest == wanted) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OrderIds ids && Arrays.equals(digests, ids.digests);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(digests);
  }

  private static long digest(String orderId) {
    return ByteBuffer.wrap(Chain.sha256().digest(orderId.getBytes(UTF_8))).getLong();
  }
}
