package dev.uncross.query.account.invoice;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.document.Invoice;
import dev.uncross.plumbing.document.IssuedInvoice;
import dev.uncross.plumbing.document.IssuedInvoices;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.InvoiceChanges;
import dev.uncross.query.machinery.projection.EventIndex;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Positions;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.MovesNothing;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.event.Streams;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Invoices as figures, read from the events that issued them. */
@Component
public class InvoiceQueries {
  private static final Selection MAY_ISSUE =
      Selection.allBut(List.of(MovesNothing.class, OrderPlaced.class));

  private final JdbcOperations jdbc;
  private final JournalReader journal;
  private final MarketQueries markets;
  private final AccountQueries accounts;
  private final IssuedInvoices issuedInvoices;

  InvoiceQueries(
      JdbcOperations jdbc,
      JournalReader journal,
      MarketQueries markets,
      AccountQueries accounts,
      IssuedInvoices issuedInvoices) {
    this.issuedInvoices = issuedInvoices;
    this.jdbc = jdbc;
    this.journal = journal;
    this.markets = markets;
    this.accounts = accounts;
  }

  public record MarketInvoice(String accountId, @JsonUnwrapped Invoice invoice) {
    public static MarketInvoice issuedBy(StoredEvent stored) {
      var event = (AccountEvent) stored.decode();
      return new MarketInvoice(event.accountId(), Invoice.issuedBy(event).orElseThrow());
    }
  }

  public Listing<MarketInvoice> marketInvoices(String marketId, Paging paging) {
    return marketInvoices(marketId, new Positions.Range(0, Long.MAX_VALUE), paging);
  }

  /**
   * Those that were issued in a part of the journal, read from the journal itself as the stream is
   * used.
   */
  public Stream<MarketInvoice> issuedIn(String marketId, Positions.Range range) {
    markets.state(marketId);
    return StreamSupport.stream(
            journal
                .scan(
                    range.after(), range.upTo(), MAY_ISSUE.inStreams(Streams.account(marketId, "")))
                .spliterator(),
            false)
        .map(stored -> (AccountEvent) stored.decode())
        .flatMap(
            event ->
                Invoice.issuedBy(event)
                    .map(invoice -> new MarketInvoice(event.accountId(), invoice))
                    .stream());
  }

  public Listing<MarketInvoice> marketInvoices(
      String marketId, Positions.Range range, Paging paging) {
    markets.state(marketId);
    return paging.of(
        InvoiceChanges.BY_MARKET
            .find(
                jdbc,
                EventIndex.Range.after(paging.after(), marketId),
                paging.size() + 1,
                "e.position > ? and e.position <= ?",
                range.after(),
                range.upTo())
            .stream()
            .map(MarketInvoice::issuedBy),
        each -> each.invoice().number());
  }

  /**
   * In the order of their issue. That is by number, but for a transfer that overtook a running
   * round.
   */
  public Listing<Invoice> invoices(String marketId, String accountId, Paging paging) {
    accounts.current(marketId, accountId);
    Optional<StoredEvent> last = issuing(marketId, accountId, paging.after());
    return paging.first(
        journal
            .tail(
                Streams.account(marketId, accountId),
                last.map(StoredEvent::sequence).orElse(-1L),
                MAY_ISSUE,
                paging.size() + 10)
            .map(stored -> Invoice.issuedBy((AccountEvent) stored.decode()))
            .filter(Optional::isPresent)
            .map(Optional::orElseThrow)
            .filter(invoice -> last.isPresent() || invoice.number() > paging.after())
            .map(invoice -> new Paging.Keyed<>(invoice.number(), invoice)));
  }

  public Invoice invoice(String marketId, String accountId, long number) {
    return MarketInvoice.issuedBy(required(marketId, accountId, number)).invoice();
  }

  /** With all that stands on its document. */
  IssuedInvoice issued(String marketId, String accountId, long number) {
    return issuedInvoices.issuedBy(required(marketId, accountId, number));
  }

  private StoredEvent required(String marketId, String accountId, long number) {
    return issuing(marketId, accountId, number)
        .orElseThrow(() -> Refusal.notFound("Invoice " + number + " of account " + accountId));
  }

  /** Empty if the account has no invoice of that number. */
  private Optional<StoredEvent> issuing(String marketId, String accountId, long number) {
    return number < 1
        ? Optional.empty()
        : InvoiceChanges.BY_MARKET
            .find(
                jdbc,
                EventIndex.Range.after(number - 1, marketId).through(number),
                1,
                "e.stream = ?",
                Streams.account(marketId, accountId))
            .stream()
            .findAny();
  }
}
