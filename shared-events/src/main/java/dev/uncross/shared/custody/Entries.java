package dev.uncross.shared.custody;

import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pcollections.PSortedMap;
import org.pcollections.TreePMap;

/**
 * An immutable map in the order of entry. A changed copy shares nearly all of its memory. Most
 * entries are settled for good, so the few that are still open are kept apart as well, and whoever
 * asks for those does not look through the past.
 */
record Entries<K, V>(
    PMap<K, Long> places,
    PSortedMap<Long, V> all,
    PSortedMap<Long, V> opened,
    Predicate<V> isOpen) {
  static <K, V> Entries<K, V> none() {
    return none(value -> false);
  }

  static <K, V> Entries<K, V> none(Predicate<V> isOpen) {
    return new Entries<>(HashTreePMap.empty(), TreePMap.empty(), TreePMap.empty(), isOpen);
  }

  Optional<V> find(K key) {
    return Optional.ofNullable(places.get(key)).map(all::get);
  }

  V get(K key) {
    return find(key)
        .orElseThrow(() -> new NoSuchElementException("The custody book has no " + key));
  }

  Entries<K, V> with(K key, V value) {
    Long known = places.get(key);
    long place = known != null ? known : all.isEmpty() ? 0 : all.lastKey() + 1;
    return new Entries<>(
        known != null ? places : places.plus(key, place),
        all.plus(place, value),
        isOpen.test(value) ? opened.plus(place, value) : opened.minus(place),
        isOpen);
  }

  Entries<K, V> without(K key) {
    Long place = places.get(key);
    return place == null
        ? this
        : new Entries<>(places.minus(key), all.minus(place), opened.minus(place), isOpen);
  }

  Entries<K, V> changing(K key, UnaryOperator<V> change) {
    return with(key, change.apply(get(key)));
  }

  int size() {
    return all.size();
  }

  Stream<V> values() {
    return all.values().stream();
  }

  Stream<V> open() {
    return opened.values().stream();
  }
}
