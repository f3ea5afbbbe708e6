package dev.uncross.query.custody.ledger;

import dev.uncross.plumbing.http.Csv;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import java.io.IOException;
import java.io.Writer;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** Postings as a table, one to a row. */
public final class PostingsCsv {
  private PostingsCsv() {}

  /** Returns what they add up to. */
  public static Ledger write(Stream<PostingQueries.Entry> entries, Writer out) throws IOException {
    Csv csv =
        Csv.to(
            out,
            "position",
            "at",
            "event",
            "reference",
            "participant",
            "account",
            "amount",
            "bookedOn",
            "text",
            "reason");
    Map<LedgerAccount, Money> sums = new EnumMap<>(LedgerAccount.class);
    entries.forEach(
        entry ->
            entry
                .postings()
                .forEach(
                    posting -> {
                      csv.row(
                          entry.position(),
                          entry.event().at(),
                          entry.type(),
                          entry.reference(),
                          entry.accountId(),
                          posting.account().title(),
                          posting.amount(),
                          entry.bookedOn(),
                          entry.text(),
                          entry.reason());
                      sums.merge(posting.account(), posting.amount(), Money::plus);
                    }));
    csv.finish();
    return new Ledger(sums);
  }
}
