package dev.uncross.query.machinery.projection;

import dev.uncross.format.StoredEvent;
import dev.uncross.shared.event.Event;
import java.util.List;

/** An event, with its place in the journal and in its stream. */
public record Recorded(long position, String stream, long sequence, String actor, Event event) {

  public static Recorded of(StoredEvent stored) {
    return new Recorded(
        stored.position(), stored.stream(), stored.sequence(), stored.actor(), stored.decode());
  }

  static List<Recorded> decode(List<StoredEvent> events) {
    return events.stream().map(Recorded::of).toList();
  }
}
