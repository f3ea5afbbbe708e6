package dev.uncross.query.machinery.projection;

import dev.uncross.format.EventCodec;
import dev.uncross.format.StoredEvent;
import dev.uncross.shared.event.Event;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** An event, with its place in the journal and in its stream. */
public record Recorded(long position, long sequence, Event event) {
  /** From a row with the journal's position, sequence, type, revision and payload. */
  public static Recorded of(ResultSet row) throws SQLException {
    return new Recorded(
        row.getLong("position"),
        row.getLong("sequence"),
        EventCodec.decode(row.getString("type"), row.getInt("revision"), row.getString("payload")));
  }

  static List<Recorded> decode(List<StoredEvent> events) {
    return events.stream()
        .map(stored -> new Recorded(stored.position(), stored.sequence(), stored.decode()))
        .toList();
  }
}
