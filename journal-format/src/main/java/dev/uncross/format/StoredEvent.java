package dev.uncross.format;

import dev.uncross.shared.event.Event;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the journal, undecoded.
 *
 * @param position its place in the whole journal, from 1 and without gaps
 * @param sequence its place in its stream, from 0
 * @param actor who caused it
 * @param known the payload as an event, if this process has that at hand
 */
public record StoredEvent(
    long position,
    String stream,
    long sequence,
    String type,
    int revision,
    String actor,
    String payload,
    @Nullable Event known) {

  public StoredEvent(
      long position,
      String stream,
      long sequence,
      String type,
      int revision,
      String actor,
      String payload) {
    this(position, stream, sequence, type, revision, actor, payload, null);
  }

  /** Whether it is of this type, which takes no decoding. */
  public boolean is(Class<? extends Event> kind) {
    return type.equals(EventCodec.typeOf(kind).value());
  }

  public Event decode() {
    return known != null ? known : EventCodec.decode(type, revision, payload);
  }

  /** Decodes those of one type, and no others. */
  public static <E extends Event> Stream<E> decodeAll(List<StoredEvent> events, Class<E> type) {
    return events.stream().filter(event -> event.is(type)).map(event -> type.cast(event.decode()));
  }
}
