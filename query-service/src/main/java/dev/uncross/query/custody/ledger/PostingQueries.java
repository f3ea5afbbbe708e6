package dev.uncross.query.custody.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.stereotype.Component;

/** A market's postings, read from the journal. */
@Component
class PostingQueries {
  private static final Selection EVENTS =
      Selection.of(
          AccountEvent.class, BankEvent.class, MarketCreated.class, CustodianIbanChanged.class);

  private final JournalReader journal;
  private final MarketQueries markets;

  PostingQueries(JournalReader journal, MarketQueries markets) {
    this.journal = journal;
    this.markets = markets;
  }

  /** An event with its postings, of which there may be none. */
  record Entry(long position, String type, Event event) {
    List<Posting> postings() {
      return event.postings();
    }

    /** The participant's account; empty for an event of the bank. */
    String accountId() {
      return event instanceof AccountEvent change ? change.accountId() : "";
    }

    /** Its invoice's number, or else the id of what it is about. Only for one with postings. */
    String reference() {
      if (event instanceof AccountEvent change) {
        Effect effect = change.effect().orElseThrow();
        return effect.billing() == null
            ? requireNonNullElse(effect.reference(), "")
            : "" + effect.billing().number();
      }
      return event instanceof LineEvent line ? line.lineId() : "";
    }
  }

  /** In the journal's order, fetched as the stream is used. */
  Stream<Entry> entries(String marketId) {
    markets.state(marketId);
    return StreamSupport.stream(journal.scan(0, journal.head(), EVENTS).spliterator(), false)
        .filter(stored -> marketId.equals(Streams.marketOf(stored.stream())))
        .map(stored -> new Entry(stored.position(), stored.type(), stored.decode()));
  }
}
