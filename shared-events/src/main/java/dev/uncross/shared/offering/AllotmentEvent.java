package dev.uncross.shared.offering;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens to one chunk of an offering's allotments. Chunks are numbered from 1. */
public sealed interface AllotmentEvent extends Event {
  String marketId();

  int offering();

  int chunk();

  @Override
  default String stream() {
    return Streams.allotments(marketId(), offering(), chunk());
  }

  /** What one applicant gets. Without anything, it has no invoice. */
  record Allotment(String accountId, long quantity, @Nullable Long invoiceNumber) {}

  @EventType("AllotmentsRecorded")
  record AllotmentsRecorded(
      String marketId, int offering, int chunk, List<Allotment> allotments, Instant at)
      implements AllotmentEvent {}

  /** Stored in one append with the settlements themselves. */
  @EventType("AllotmentsSettled")
  record AllotmentsSettled(String marketId, int offering, int chunk, Instant at)
      implements AllotmentEvent {}

  /** Stored in one append with their undoing. */
  @EventType("AllotmentsRevoked")
  record AllotmentsRevoked(String marketId, int offering, int chunk, Instant at)
      implements AllotmentEvent {}
}
