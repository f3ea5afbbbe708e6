package dev.uncross.command.market.rulechange;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The announced rule changes of all markets. */
@Component
class Notices {
  private final JournalReader journal;

  Notices(JournalReader journal) {
    this.journal = journal;
  }

  Optional<RuleChangeAnnounced> find(String ruleChangeId) {
    return journal.streamsUnder(Streams.MARKETS).stream()
        .flatMap(stream -> StoredEvent.decodeAll(journal.stream(stream), RuleChangeAnnounced.class))
        .filter(change -> change.ruleChangeId().equals(ruleChangeId))
        .findAny();
  }
}
