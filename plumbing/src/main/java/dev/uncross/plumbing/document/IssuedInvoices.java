package dev.uncross.plumbing.document;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import org.springframework.stereotype.Component;

/** Finds all that stood on an invoice, in the journal. */
@Component
public record IssuedInvoices(
    JournalReader journal, OperatorDetails operator, PersonalData personalData) {
  private static final Selection HOLDERS = Selection.of(AccountOpened.class, HolderChanged.class);

  /** The reference of an account's holder as it was before a position. */
  public static String holderRefBefore(JournalReader journal, String stream, long position) {
    Event named = journal.lastBefore(stream, position, HOLDERS).orElseThrow().decode();
    return named instanceof HolderChanged changed
        ? changed.holderRef()
        : ((AccountOpened) named).holderRef();
  }

  /** The event must issue an invoice or a credit note. */
  public IssuedInvoice issuedBy(StoredEvent stored) {
    var event = (AccountEvent) stored.decode();
    Holder holder =
        personalData
            .holder(holderRefBefore(journal, stored.stream(), stored.position()))
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.NOT_FOUND,
                        "The holder's details have been erased; the invoice remains as JSON.",
                        "1.8"));
    var market =
        (MarketCreated) journal.first(Streams.market(event.marketId())).orElseThrow().decode();
    return new IssuedInvoice(
        Invoice.issuedBy(event).orElseThrow(),
        event.effect().orElseThrow(),
        market,
        event.accountId(),
        holder,
        operator.before(stored.position()));
  }
}
