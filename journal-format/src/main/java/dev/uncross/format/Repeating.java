package dev.uncross.format;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A conversion that remembers its last result. Events come in long runs with one time and one date,
 * which are slow to read and write.
 */
final class Repeating<A, B> implements Function<A, B> {
  private final Function<A, B> conversion;
  private volatile Map.@Nullable Entry<A, B> last;

  Repeating(Function<A, B> conversion) {
    this.conversion = conversion;
  }

  @Override
  public B apply(A from) {
    Map.Entry<A, B> known = last;
    if (known == null || !known.getKey().equals(from)) {
      known = Map.entry(from, conversion.apply(from));
      last = known;
    }
    return known.getValue();
  }
}
