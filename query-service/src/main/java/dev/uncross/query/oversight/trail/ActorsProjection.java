package dev.uncross.query.oversight.trail;

import dev.uncross.query.machinery.projection.EventIndex;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.venue.ReadModel;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Notes which events each actor caused. The venue's own are most of the journal, and are left out.
 */
@Component
class ActorsProjection extends Projection {
  static final EventIndex ACTS = new EventIndex("act");
  static final String VENUE = "system";

  private final JdbcOperations jdbc;

  ActorsProjection(JdbcOperations jdbc) {
    super(ReadModel.actors, List.of(ACTS.table()), List.of(Event.class));
    this.jdbc = jdbc;
  }

  @Override
  public void apply(List<Recorded> batch) {
    ACTS.add(
        jdbc,
        batch.stream()
            .filter(recorded -> !recorded.actor().equals(VENUE))
            .map(recorded -> new EventIndex.Entry(recorded.actor(), recorded.position()))
            .toList());
  }
}
