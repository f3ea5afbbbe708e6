package dev.uncross.command.custody.offering;

import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingEvent;
import java.time.Instant;

/** What an {@link Offering} can be told. Each answers with its event. */
sealed interface OfferingCommand extends AggregateCommand {
  String marketId();

  int number();

  @Override
  default String stream() {
    return Streams.offering(marketId(), number());
  }

  record Open(String marketId, int number, Offer offer, Instant now) implements OfferingCommand {}

  record Close(String marketId, int number, String reasonRef, Instant now)
      implements OfferingCommand {}

  record Cancel(String marketId, int number, String reasonRef, Instant now)
      implements OfferingCommand {}

  /** With an allotment or a lapse, which follow from the applications. */
  record Decide(String marketId, int number, OfferingEvent.Outcome outcome)
      implements OfferingCommand {}

  record Revoke(
      String marketId, int number, String reasonRef, long firstCreditNoteNumber, Instant now)
      implements OfferingCommand {}

  record Conclude(String marketId, int number, Instant now) implements OfferingCommand {}
}
