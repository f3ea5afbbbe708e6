package dev.uncross.shared.newcomer;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What happens to a market's requests for an account. */
public sealed interface NewcomerEvent extends Event {
  String marketId();

  @Override
  default String stream() {
    return Streams.newcomers(marketId());
  }

  /** This member takes the newcomers from now on. Without one, the market takes no requests. */
  @EventType("NewcomersSet")
  record NewcomersSet(String marketId, @Nullable String memberId, Instant at)
      implements NewcomerEvent {}

  /** The person with this subject has given their details, and has accepted the rules. */
  @EventType("AccountRequested")
  record AccountRequested(
      String marketId,
      String requestId,
      String subject,
      String holderRef,
      String ibanRef,
      Instant at)
      implements NewcomerEvent {
    /** From then it can no longer be accepted, and is erased. */
    public Instant lapsesAt() {
      return at.plus(Duration.ofDays(60));
    }
  }

  /**
   * The request's details are erased. If it is accepted, the account has just been opened with
   * them, and its link follows.
   */
  @EventType("AccountRequestDecided")
  record AccountRequestDecided(
      String marketId,
      String requestId,
      RequestStatus status,
      @Nullable String accountId,
      Instant at)
      implements NewcomerEvent {}
}
