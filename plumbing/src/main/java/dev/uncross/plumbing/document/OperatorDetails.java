package dev.uncross.plumbing.document;

import static java.util.Objects.requireNonNullElseGet;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.venue.VenueDetails;
import dev.uncross.shared.venue.VenueEvent;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import org.springframework.stereotype.Component;

/** The operator's legal details, as the journal has them. */
@Component
public class OperatorDetails {
  private final JournalReader journal;

  private final PersonalData personalData;

  OperatorDetails(JournalReader journal, PersonalData personalData) {
    this.personalData = personalData;
    this.journal = journal;
  }

  public VenueDetails current() {
    return before(Long.MAX_VALUE);
  }

  public VenueDetails before(long position) {
    StoredEvent latest =
        journal.stream(VenueEvent.DETAILS_STREAM).stream()
            .filter(event -> event.position() < position)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    return ((VenueDetailsPublished) latest.decode()).details();
  }

  /** The name that a market's holders pay to, and that their banks check. */
  public String custodianName(MarketState market) {
    return requireNonNullElseGet(market.custodianName(), () -> current().name());
  }

  /** Where a market's holders pay. */
  public String custodianIban(MarketState market) {
    return personalData.find(market.custodianIbanRef()).orElseThrow();
  }
}
