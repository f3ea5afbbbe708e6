package dev.uncross.shared.offering;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An offering after some of its events.
 *
 * @param outcome the latest; null for as long as applications can be withdrawn
 * @param underWay whether that has yet to reach every account
 */
public record OfferingState(
    OfferingEvent.OfferingOpened opened,
    Instant closesAt,
    OfferingEvent.@Nullable OfferingAllotted allotment,
    OfferingEvent.@Nullable Outcome outcome,
    boolean underWay) {
  /** Applies an event to an offering, or to nothing if the event is its first. */
  public static OfferingState fold(@Nullable OfferingState before, OfferingEvent event) {
    if (event instanceof OfferingEvent.OfferingOpened first) {
      return new OfferingState(first, first.offer().closesAt(), null, null, false);
    }
    return new OfferingState(
        requireNonNull(before, "An offering begins with OfferingOpened").opened,
        event instanceof OfferingEvent.OfferingClosed ? event.at() : before.closesAt,
        event instanceof OfferingEvent.OfferingAllotted allotted ? allotted : before.allotment,
        event instanceof OfferingEvent.Outcome latest ? latest : before.outcome,
        event instanceof OfferingEvent.Outcome);
  }

  public String marketId() {
    return opened.marketId();
  }

  public int number() {
    return opened.offering();
  }

  public Offer offer() {
    return opened.offer();
  }

  /** Whether an application can be made or raised. */
  public boolean isOpenAt(Instant now) {
    return outcome == null && now.isBefore(closesAt);
  }

  /** Whether it has come to an end of any kind, and no account waits for that. */
  public boolean isConcluded() {
    return outcome != null && !underWay;
  }

  public boolean isRevoked() {
    return outcome instanceof OfferingEvent.OfferingRevoked;
  }

  /**
   * Whether its allotment has gone from the accounts to the issuer, or will, rather than the other
   * way.
   */
  public boolean takesCash() {
    return (offer().kind() == OfferingKind.ISSUE) != isRevoked();
  }
}
