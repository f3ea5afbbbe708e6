package dev.uncross.query.custody.ledger;

import dev.uncross.format.Json;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.ledger.Postings;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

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
  record Entry(long position, String type, Event event, List<Posting> postings) {
    /** The participant's account; empty for an event of the bank. */
    String accountId() {
      return event instanceof AccountEvent change ? change.accountId() : "";
    }

    /** The id or number of what it is about. */
    String reference() {
      JsonNode facts = Json.STORED.valueToTree(event);
      return Stream.of(
              "reference",
              "depositId",
              "paymentId",
              "lineId",
              "creditNoteNumber",
              "invoiceNumber",
              "dividend",
              "orderId")
          .flatMap(name -> facts.optional(name).stream())
          .filter(value -> !value.isNull())
          .map(JsonNode::asString)
          .findFirst()
          .orElse("");
    }
  }

  /** In the journal's order, fetched as the stream is used. */
  Stream<Entry> entries(String marketId) {
    markets.state(marketId);
    return StreamSupport.stream(journal.scan(0, journal.head(), EVENTS).spliterator(), false)
        .filter(stored -> marketId.equals(Streams.marketOf(stored.stream())))
        .map(
            stored -> {
              Event event = stored.decode();
              return new Entry(stored.position(), stored.type(), event, Postings.of(event));
            });
  }
}
