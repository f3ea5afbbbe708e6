package dev.uncross.command.machinery.journal;

import dev.uncross.format.EventCodec;
import dev.uncross.format.StoredEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * What one transaction wants stored, all or nothing.
 *
 * @param versions the last sequence number that it saw of each stream it read, -1 for an empty one.
 *     It is stored only if they all still hold.
 * @param watch a further condition, on events in any stream
 * @param sideWrites statements that commit with the events
 * @param decidedAt the business time of its events
 */
record Append(
    String actor,
    Instant decidedAt,
    List<NewEvent> events,
    Map<String, Long> versions,
    Watch watch,
    @Nullable KeyedAnswer answer,
    List<Consumer<JdbcOperations>> sideWrites) {

  /** An event that has no position yet. It is encoded before the head is locked. */
  record NewEvent(String stream, long sequence, Event event, String payload) {
    StoredEvent at(long position, String actor) {
      EventType type = EventCodec.typeOf(event.getClass());
      return new StoredEvent(
          position, stream, sequence, type.value(), type.revision(), actor, payload, event);
    }
  }

  /** How an append ended. */
  sealed interface Outcome {}

  record Stored(long position) implements Outcome {}

  /** What it read or watched has changed, or too much time has passed since. */
  record Conflict() implements Outcome {}

  record Repeat() implements Outcome {}

  /** Another transaction has reserved a market that it writes to. */
  record Reserved(String marketId) implements Outcome {}

  Stream<String> markets() {
    return events.stream()
        .map(event -> Streams.marketOf(event.stream()))
        .filter(Objects::nonNull)
        .distinct();
  }

  Append withoutSideWrites() {
    return new Append(actor, decidedAt, events, versions, watch, answer, List.of());
  }

  boolean isEmpty() {
    return events.isEmpty() && answer == null && sideWrites.isEmpty();
  }
}
