package dev.uncross.plumbing.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.uncross.format.Chain;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The order ids that an account has used. It keeps 64 bits of each id's SHA-256, so that years of
 * orders fit in memory; even among 10,000 ids the chance of a false match is below 1 in 10^11.
 */
public final class OrderIds {
  static final OrderIds NONE = new OrderIds(new long[0], null);

  /** A new id copies at most so many, and shares the rest. */
  private static final int BLOCK = 64;

  private final long[] latest;
  private final @Nullable OrderIds earlier;

  private OrderIds(long[] latest, @Nullable OrderIds earlier) {
    this.latest = latest;
    this.earlier = earlier;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static OrderIds of(long[] digests) {
    return digests.length == 0 ? NONE : new OrderIds(digests, null);
  }

  OrderIds with(String orderId) {
    if (latest.length >= BLOCK) {
      return new OrderIds(new long[] {digest(orderId)}, this);
    }
    long[] more = Arrays.copyOf(latest, latest.length + 1);
    more[latest.length] = digest(orderId);
    return new OrderIds(more, earlier);
  }

  public boolean contains(String orderId) {
    long wanted = digest(orderId);
    for (OrderIds block = this; block != null; block = block.earlier) {
      for (long digest : block.latest) {
        if (digest == wanted) {
          return true;
        }
      }
    }
    return false;
  }

  /** In the order of their values. */
  @JsonValue
  long[] digests() {
    return Stream.iterate(this, Objects::nonNull, block -> block.earlier)
        .flatMapToLong(block -> Arrays.stream(block.latest))
        .sorted()
        .toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OrderIds ids && Arrays.equals(digests(), ids.digests());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(digests());
  }

  private static long digest(String orderId) {
    return ByteBuffer.wrap(Chain.sha256().digest(orderId.getBytes(UTF_8))).getLong();
  }
}
