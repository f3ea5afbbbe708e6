package dev.uncross.query.custody.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.machinery.read.Batches;
import dev.uncross.query.machinery.read.Positions;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A market's postings, read from the journal. */
@Component
public class PostingQueries {
  private static final Selection EVENTS =
      Selection.of(
          AccountEvent.class, BankEvent.class, MarketCreated.class, CustodianIbanChanged.class);

  private final JournalReader journal;
  private final CustodianQueries custodians;
  private final PersonalData personalData;

  PostingQueries(JournalReader journal, CustodianQueries custodians, PersonalData personalData) {
    this.journal = journal;
    this.custodians = custodians;
    this.personalData = personalData;
  }

  /**
   * An event with its postings, of which there may be none.
   *
   * @param bookedOn the bank's day, for one that is about a line
   * @param text the bank's for that line; empty if there is none, or it has been erased, as is the
   *     operator's reason
   */
  public record Entry(
      long position,
      String type,
      Event event,
      @Nullable LocalDate bookedOn,
      String text,
      String reason) {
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

  private record Found(StoredEvent stored, Event event, Optional<BankLine> line) {}

  /** In the journal's order, fetched as the stream is used. */
  public Stream<Entry> entries(String marketId, Positions.Range range) {
    custodians.book(marketId);
    CustodyBook book = custodians.booksAt(range.upTo()).of(marketId);
    return Batches.of(
            StreamSupport.stream(
                    journal
                        .scan(range.after(), range.upTo(), EVENTS.inMarket(marketId))
                        .spliterator(),
                    false)
                .map(
                    stored -> {
                      Event event = stored.decode();
                      return new Found(
                          stored,
                          event,
                          Optional.ofNullable(lineIdOf(event)).flatMap(book::findLine));
                    }))
        .flatMap(this::withTexts);
  }

  private Stream<Entry> withTexts(List<Found> batch) {
    Map<String, String> values =
        personalData.findAll(
            batch.stream()
                .flatMap(
                    found ->
                        Stream.concat(
                            Stream.ofNullable(reasonRefOf(found.event())),
                            found.line().stream().flatMap(line -> line.refs().stream())))
                .toList());
    return batch.stream()
        .map(
            found ->
                new Entry(
                    found.stored().position(),
                    found.stored().type(),
                    found.event(),
                    found.line().map(line -> line.booked().bookedOn()).orElse(null),
                    found.line().map(line -> LineDetails.of(line, values).text()).orElse(""),
                    values.getOrDefault(reasonRefOf(found.event()), "")));
  }

  private static @Nullable String lineIdOf(Event event) {
    if (event instanceof LineEvent line) {
      return line.lineId();
    } else if (event instanceof AccountEvent.CashDeposited deposit) {
      return deposit.lineId();
    }
    // That of a debit which is put on an account.
    return event instanceof AccountEvent.CashCorrected corrected ? corrected.reference() : null;
  }

  private static @Nullable String reasonRefOf(Event event) {
    if (event instanceof BankEvent.SuspenseResolved resolved) {
      return resolved.reasonRef();
    } else if (event instanceof BankEvent.LineReopened reopened) {
      return reopened.reasonRef();
    }
    return event instanceof AccountEvent change
        ? change.effect().map(Effect::reasonRef).orElse(null)
        : null;
  }
}
