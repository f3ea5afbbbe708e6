package dev.uncross.shared.dividend;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import java.util.List;

/** What happens to one chunk of a dividend's entitlements. Chunks are numbered from 1. */
public sealed interface EntitlementEvent extends Event {
  String marketId();

  int dividend();

  int chunk();

  @Override
  default String stream() {
    return Streams.entitlements(marketId(), dividend(), chunk());
  }

  @EventType("EntitlementsRecorded")
  record EntitlementsRecorded(
      String marketId, int dividend, int chunk, List<Entitlement> entitlements, Instant at)
      implements EntitlementEvent {}

  /** Stored in one append with the payments themselves. */
  @EventType("EntitlementsPaid")
  record EntitlementsPaid(String marketId, int dividend, int chunk, Instant at)
      implements EntitlementEvent {}

  /** Stored in one append with the debits themselves. */
  @EventType("EntitlementsTakenBack")
  record EntitlementsTakenBack(String marketId, int dividend, int chunk, Instant at)
      implements EntitlementEvent {}
}
