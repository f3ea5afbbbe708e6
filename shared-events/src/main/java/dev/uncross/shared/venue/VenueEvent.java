package dev.uncross.shared.venue;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import java.time.Instant;

/** What happens to the venue. */
public sealed interface VenueEvent extends Event {
  String DETAILS_STREAM = "venue/details";
  String REBUILDS_STREAM = "venue/rebuilds";
  String FOUR_EYES_STREAM = "venue/four-eyes";

  /**
   * Whether an operator's weighty writes need a second operator from here on. Until the first of
   * these, none is taken to.
   */
  @EventType("ApprovalsSet")
  record ApprovalsSet(boolean required, Instant at) implements VenueEvent {
    @Override
    public String stream() {
      return FOUR_EYES_STREAM;
    }
  }

  /** Invoices issued from here on carry these details, whatever the settings say later. */
  @EventType("VenueDetailsPublished")
  record VenueDetailsPublished(VenueDetails details, Instant at) implements VenueEvent {
    @Override
    public String stream() {
      return DETAILS_STREAM;
    }
  }

  @EventType("RebuildRequested")
  record RebuildRequested(ReadModel projection, Instant at) implements VenueEvent {
    @Override
    public String stream() {
      return REBUILDS_STREAM;
    }
  }

  /**
   * Compliance has reviewed an alert. The operator can read the journal, so this names neither the
   * alert nor its market.
   *
   * @param digest commits to the review, which is kept outside the journal
   */
  @EventType("AlertReviewed")
  record AlertReviewed(String digest, Instant at) implements VenueEvent {
    @Override
    public String stream() {
      return "venue/reviews/" + digest;
    }
  }
}
