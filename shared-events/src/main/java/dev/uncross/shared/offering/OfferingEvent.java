package dev.uncross.shared.offering;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;

/**
 * What happens to an offering. Each is followed in its append by the market's {@code
 * OfferingScheduled}.
 */
public sealed interface OfferingEvent extends Event {
  String marketId();

  int offering();

  @Override
  default String stream() {
    return Streams.offering(marketId(), offering());
  }

  /** It sets work on the applicants' accounts going, which comes before any later write. */
  sealed interface Outcome extends OfferingEvent {}

  @EventType("OfferingOpened")
  record OfferingOpened(String marketId, int offering, Offer offer, Instant at)
      implements OfferingEvent {}

  /** The operator has brought the closing time forward to now. */
  @EventType("OfferingClosed")
  record OfferingClosed(String marketId, int offering, String reasonRef, Instant at)
      implements OfferingEvent {}

  /**
   * Its allotments follow in the same append.
   *
   * @param guarantee as it was applied
   * @param invoices how many applicants get anything
   */
  @EventType("OfferingAllotted")
  record OfferingAllotted(
      String marketId,
      int offering,
      long asked,
      long allotted,
      long guarantee,
      int chunks,
      int invoices,
      long firstInvoiceNumber,
      Instant at)
      implements Outcome {}

  /** Nothing was asked, or less than the minimum. */
  @EventType("OfferingLapsed")
  record OfferingLapsed(String marketId, int offering, long asked, Instant at) implements Outcome {}

  @EventType("OfferingCancelled")
  record OfferingCancelled(String marketId, int offering, String reasonRef, Instant at)
      implements Outcome {}

  /** The credit notes follow the order of the invoices. */
  @EventType("OfferingRevoked")
  record OfferingRevoked(
      String marketId, int offering, String reasonRef, long firstCreditNoteNumber, Instant at)
      implements Outcome {}

  /** The last outcome has reached every account. */
  @EventType("OfferingConcluded")
  record OfferingConcluded(String marketId, int offering, Instant at) implements OfferingEvent {}
}
