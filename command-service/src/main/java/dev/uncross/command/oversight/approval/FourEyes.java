package dev.uncross.command.oversight.approval;

import dev.uncross.command.machinery.journal.StateCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.venue.VenueEvent;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Whether the journal says that approvals are on. */
@Component
class FourEyes extends StateCache<Boolean> {
  FourEyes() {
    super(VenueEvent.FOUR_EYES_STREAM);
  }

  boolean in(Transaction transaction) {
    return transaction.state(this, VenueEvent.FOUR_EYES_STREAM).orElse(false);
  }

  /** As far as this node has seen. */
  boolean areOn() {
    return known(VenueEvent.FOUR_EYES_STREAM).orElse(false);
  }

  @Override
  protected Boolean fold(@Nullable Boolean state, Event event, long position) {
    return ((VenueEvent.ApprovalsSet) event).required();
  }
}
