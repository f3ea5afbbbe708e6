package dev.uncross.command.custody.state;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A map that can lie over another, which it shows and never changes. It keeps the order of entry.
 */
final class Layer<K, V> {
  private final Map<K, V> own = new LinkedHashMap<>();
  private final Map<K, V> below;

  /** Over nothing, or over a layer that lies over nothing. */
  Layer(@Nullable Layer<K, V> base) {
    this.below = base == null ? Map.of() : base.own;
  }

  Optional<V> find(K key) {
    return Optional.ofNullable(own.getOrDefault(key, below.get(key)));
  }

  void put(K key, V value) {
    own.put(key, value);
  }

  void update(K key, UnaryOperator<V> change) {
    put(key, change.apply(find(key).orElseThrow()));
  }

  Stream<V> values() {
    return Stream.concat(
        below.entrySet().stream().map(entry -> own.getOrDefault(entry.getKey(), entry.getValue())),
        own.entrySet().stream()
            .filter(entry -> !below.containsKey(entry.getKey()))
            .map(Map.Entry::getValue));
  }
}
