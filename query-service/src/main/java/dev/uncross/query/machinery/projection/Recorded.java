package dev.uncross.query.machinery.projection;

import dev.uncross.format.StoredEvent;
import dev.uncross.shared.event.Event;
import java.util.List;

/** An event and its place in the journal. */
public record Recorded(long position, Event event) {
  static List<Recorded> decode(List<StoredEvent> events) {
    return events.stream().map(stored -> new Recorded(stored.position(), stored.decode())).toList();
  }
}
