package dev.uncross.shared.custody;

import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pcollections.OrderedPMap;
import org.pcollections.PMap;

/** An immutable map in the order of entry. A changed copy shares nearly all of its memory. */
record Entries<K, V>(PMap<K, V> map) {
  static <K, V> Entries<K, V> none() {
    return new Entries<>(OrderedPMap.empty());
  }

  Optional<V> find(K key) {
    return Optional.ofNullable(map.get(key));
  }

  V get(K key) {
    return find(key)
        .orElseThrow(() -> new NoSuchElementException("The custody book has no " + key));
  }

  Entries<K, V> with(K key, V value) {
    return new Entries<>(map.plus(key, value));
  }

  Entries<K, V> without(K key) {
    return new Entries<>(map.minus(key));
  }

  Entries<K, V> changing(K key, UnaryOperator<V> change) {
    return with(key, change.apply(get(key)));
  }

  Stream<V> values() {
    return map.values().stream();
  }
}
