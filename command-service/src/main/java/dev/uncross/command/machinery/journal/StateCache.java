package dev.uncross.command.machinery.journal;

import static java.util.stream.Collectors.toMap;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.event.Event;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folded states of one kind of stream, in memory. A state may be stale, but nothing rests on
 * that: see {@link Journal}.
 *
 * @param <S> an immutable state
 */
public abstract class StateCache<S> {
  private final String streamPrefix;
  private final Map<String, Snapshot<S>> snapshots = new ConcurrentHashMap<>();

  /** A stream's state after the event with this sequence number. */
  record Snapshot<S>(long sequence, S state) {}

  protected StateCache(String streamPrefix) {
    this.streamPrefix = streamPrefix;
  }

  /** The state after an event. The position is 0 for an event that is not stored yet. */
  protected abstract S fold(@Nullable S state, Event event, long position);

  /** Takes a stored event in if it is its stream's next; one already seen is not even decoded. */
  protected final void advance(StoredEvent event) {
    advance(event.stream(), event.sequence(), event.position(), event::decode);
  }

  final void advance(String stream, long sequence, long position, Supplier<Event> event) {
    snapshots.compute(
        stream,
        (name, known) -> {
          if (sequence != (known == null ? 0 : known.sequence() + 1)) {
            return known;
          }
          return new Snapshot<>(
              sequence, fold(known == null ? null : known.state(), event.get(), position));
        });
  }

  /**
   * Takes in a stream's state after the event with this sequence number, unless a later one is
   * known.
   */
  protected final void restore(String stream, long sequence, S state) {
    snapshots.merge(
        stream,
        new Snapshot<>(sequence, state),
        (known, given) -> known.sequence() < sequence ? given : known);
  }

  /** Every cached state, made into something with its sequence number. */
  protected final <T> List<T> contents(BiFunction<Long, S, T> entry) {
    return snapshots.values().stream()
        .map(known -> entry.apply(known.sequence(), known.state()))
        .toList();
  }

  /** As far as this node has seen. */
  protected final Optional<S> known(String stream) {
    return Optional.ofNullable(snapshots.get(stream)).map(Snapshot::state);
  }

  protected final int size() {
    return snapshots.size();
  }

  /** The cached states of the streams whose names begin with a prefix, in no order. */
  protected final Stream<S> cached(String prefix) {
    return snapshots.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .map(entry -> entry.getValue().state());
  }

  /** Brings the given streams up to date. */
  protected final void refresh(JournalReader reader, Collection<String> streams) {
    reader
        .tails(streams.stream().collect(toMap(stream -> stream, this::version)))
        .forEach(this::advance);
  }

  /** The sequence number of the last event seen of a stream; -1 if none. */
  private long version(String stream) {
    Snapshot<S> known = snapshots.get(stream);
    return known == null ? -1 : known.sequence();
  }

  final boolean covers(String stream) {
    return stream.startsWith(streamPrefix);
  }

  final @Nullable Snapshot<S> snapshot(String stream) {
    return snapshots.get(stream);
  }
}
