package dev.uncross.query.machinery.read;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A page of a list, oldest first; {@code next} is the cursor of the following page. */
public record Listing<T>(List<T> items, @Nullable String next) {
  public <V> Listing<V> map(Function<T, V> view) {
    return new Listing<>(items.stream().map(view).toList(), next);
  }

  /**
   * This page, with a cursor that holds the following ones to the journal position that it shows.
   */
  public Listing<T> at(long position) {
    return new Listing<>(items, next == null ? null : next + "-" + position);
  }
}
