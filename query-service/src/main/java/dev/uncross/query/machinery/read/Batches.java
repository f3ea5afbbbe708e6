package dev.uncross.query.machinery.read;

import static java.util.function.Predicate.not;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Cuts a long stream into lists, so that each can be looked up in one query. */
public final class Batches {
  private static final int SIZE = 2_000;

  private Batches() {}

  /** Each is gathered only when it is asked for. */
  public static <T> Stream<List<T>> of(Stream<T> items) {
    Iterator<T> rest = items.iterator();
    return Stream.generate(
            () -> {
              List<T> batch = new ArrayList<>();
              while (batch.size() < SIZE && rest.hasNext()) {
                batch.add(rest.next());
              }
              return batch;
            })
        .takeWhile(not(List::isEmpty));
  }
}
