package dev.uncross.query.oversight.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.uncross.format.Json;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.MarketPast;
import dev.uncross.query.account.invoice.InvoiceQueries;
import dev.uncross.query.account.invoice.InvoicesCsv;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.ledger.PostingQueries;
import dev.uncross.query.custody.ledger.PostingsCsv;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Positions;
import dev.uncross.query.register.past.PastQueries;
import dev.uncross.query.register.past.RegisterCsv;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.ledger.Ledger;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.stereotype.Component;

/**
 * All that an auditor needs of one period, as a zip. Every file in it ends at the same position of
 * the journal.
 */
@Component
record AuditorFile(
    MarketPast past,
    Positions positions,
    PastQueries register,
    PostingQueries postings,
    InvoiceQueries invoices,
    SuspenseQueries suspense,
    PayoutQueries payouts,
    ReconciliationQueries reconciliations,
    AuditQueries audit,
    JournalReader journal) {

  private interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** One market's days, with the market as they left it. */
  record Period(Days days, Positions.Range range, Instant end, MarketPast.Then then) {
    String marketId() {
      return then.market().marketId();
    }

    Moment moment() {
      return new Moment(null, then.position());
    }
  }

  /** Refuses before anything has been written. */
  Period periodOf(String marketId, Days days) {
    MarketPast.Then then = past.at(marketId, days.end());
    if (days.from() != null
        && days.from().isAfter(Amsterdam.dateOf(past.timeOf(Moment.NOW, then.position())))) {
      throw Refusal.invalid("from lies in the future.");
    }
    return new Period(
        days,
        new Positions.Range(Math.min(positions.of(days.eve()), then.position()), then.position()),
        past.timeOf(days.end(), then.position()),
        then);
  }

  void write(Period period, OutputStream bytes) throws IOException {
    String marketId = period.marketId();
    List<PastQueries.Entry> holders = register.withHolders(List.copyOf(period.then().accounts()));
    var zip = new ZipOutputStream(new BufferedOutputStream(bytes, 1 << 16));
    zip.setLevel(Deflater.BEST_SPEED);
    var moved = new AtomicReference<>(Ledger.EMPTY);
    add(zip, "README.txt", out -> out.write(introduction(period)));
    add(
        zip,
        "postings.csv",
        out -> moved.set(PostingsCsv.write(postings.entries(marketId, period.range()), out)));
    add(
        zip,
        "trial-balance.csv",
        out ->
            AuditorTables.trialBalance(requireNonNull(moved.get()), period.then().ledger(), out));
    add(
        zip,
        "register.csv",
        out ->
            RegisterCsv.write(
                holders.stream().filter(entry -> entry.account().closedAt() == null), out));
    add(zip, "accounts.csv", out -> AuditorTables.accounts(holders, out));
    add(
        zip,
        "suspense.csv",
        out ->
            AuditorTables.suspense(
                Paging.all(paging -> suspense.suspense(marketId, false, period.moment(), paging)),
                out));
    add(
        zip,
        "payments-under-way.csv",
        out ->
            AuditorTables.payments(
                Stream.of(PaymentStatus.WAITING, PaymentStatus.FILED)
                    .flatMap(
                        status ->
                            Paging.all(
                                paging ->
                                    payouts.payments(marketId, status, period.moment(), paging))),
                out));
    add(
        zip,
        "invoices.csv",
        out -> InvoicesCsv.write(invoices.issuedIn(marketId, period.range()), out));
    add(zip, "dividends.csv", out -> AuditorTables.dividends(dividendsOf(period), holders, out));
    add(zip, "reconciliation.json", json(reconciliations.reconcile(period.then(), period.end())));
    add(zip, "verification.json", json(audit.verificationAt(marketId, period.then().position())));
    // Only now does it get its index, so one that broke off does not open.
    zip.close();
  }

  private Stream<AccountEvent> dividendsOf(Period period) {
    Selection dividends =
        Selection.of(AccountEvent.DividendPaid.class, AccountEvent.DividendTakenBack.class)
            .inMarket(period.marketId());
    return StreamSupport.stream(
            journal.scan(period.range().after(), period.range().upTo(), dividends).spliterator(),
            false)
        .map(stored -> (AccountEvent) stored.decode());
  }

  private static String introduction(Period period) {
    boolean over = period.end().equals(period.days().end().asOf());
    return """
        %s (%s)
        From %s until %s%s
        Journal positions %s to %s

        trial-balance.csv       Each ledger account before the period, its postings, and after. Debits are positive.
        postings.csv            The period's postings. "at" is when the venue booked one, and "bookedOn" when the bank did.
        register.csv            The holders at the end, with their details of that time.
        accounts.csv            Every account's cash, debt and certificates at the end, also those that were closed.
        suspense.csv            The bank's lines that nobody had placed at the end.
        payments-under-way.csv  Payments that had left an account, and were on no statement yet.
        invoices.csv            The period's invoices and credit notes.
        dividends.csv           The dividends paid in the period, with the tax withheld, by holder. Those taken back are negative.
        reconciliation.json     The books against the last statement that had been imported at the end.
        verification.json       The verifier's verdict on the journal up to the end, and what it had to take as recorded.

        A name, an IBAN or a text is empty if it has been erased since.
        """
        .formatted(
            period.then().market().name(),
            period.marketId(),
            Objects.toString(period.days().from(), "the beginning"),
            Amsterdam.format(period.end()),
            over ? "" : ", when this file was made",
            period.range().after() + 1,
            period.range().upTo());
  }

  private static Content json(Object value) {
    return out -> out.write(Json.API.writerWithDefaultPrettyPrinter().writeValueAsString(value));
  }

  private static void add(ZipOutputStream zip, String name, Content content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    var out = new BufferedWriter(new OutputStreamWriter(zip, UTF_8), 1 << 16);
    content.writeTo(out);
    out.flush();
  }
}
