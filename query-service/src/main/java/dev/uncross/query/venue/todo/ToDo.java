package dev.uncross.query.venue.todo;

import dev.uncross.shared.money.Money;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What waits for a person in a market, the gravest first. */
public record ToDo(List<ToDoItem> items) {
  private static final int IDS_SHOWN = 10;

  public long count(ToDoKind kind) {
    return items.stream().filter(item -> item.kind() == kind).mapToLong(ToDoItem::count).sum();
  }

  /** Leaves out every kind of which there is nothing. */
  static final class Builder {
    private final Map<ToDoKind, ToDoItem> items = new EnumMap<>(ToDoKind.class);

    void flag(ToDoKind kind, boolean waits) {
      add(new ToDoItem(kind, waits ? 1 : 0, null, List.of()));
    }

    void count(ToDoKind kind, long count) {
      add(new ToDoItem(kind, count, null, List.of()));
    }

    void amount(ToDoKind kind, Money amount) {
      add(new ToDoItem(kind, amount.signum() == 0 ? 0 : 1, amount, List.of()));
    }

    void each(ToDoKind kind, Stream<?> ids) {
      List<String> all = ids.map(Object::toString).toList();
      add(new ToDoItem(kind, all.size(), null, first(all)));
    }

    <T> void each(
        ToDoKind kind, Stream<T> things, Function<T, Object> id, Function<T, Money> amount) {
      List<T> all = things.toList();
      add(
          new ToDoItem(
              kind,
              all.size(),
              Money.sum(all.stream().map(amount)),
              first(all.stream().map(id).map(Object::toString).toList())));
    }

    ToDo build() {
      return new ToDo(List.copyOf(items.values()));
    }

    private void add(ToDoItem item) {
      if (item.count() > 0) {
        items.put(item.kind(), item);
      }
    }

    private static List<String> first(List<String> ids) {
      return ids.stream().limit(IDS_SHOWN).toList();
    }
  }
}
