package dev.uncross.query.oversight.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.plumbing.http.Csv;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.register.past.PastQueries;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables that only the auditor's file has. */
final class AuditorTables {
  private AuditorTables() {}

  static void trialBalance(Ledger moved, Ledger closing, Writer out) throws IOException {
    Csv csv = Csv.to(out, "account", "opening", "postings", "closing");
    for (LedgerAccount account : LedgerAccount.values()) {
      csv.row(
          account.title(),
          closing.debit(account).minus(moved.debit(account)),
          moved.debit(account),
          closing.debit(account));
    }
    csv.finish();
  }

  static void accounts(List<PastQueries.Entry> holders, Writer out) throws IOException {
    Csv csv =
        Csv.to(
            out,
            "account",
            "name",
            "member",
            "cash",
            "reservedCash",
            "owed",
            "certificates",
            "closedAt");
    for (PastQueries.Entry entry : holders) {
      AccountState account = entry.account();
      csv.row(
          account.accountId(),
          entry.holding().name(),
          account.memberId(),
          account.cash(),
          account.reservedCash(),
          account.feesOwed(),
          account.certificates(),
          account.closedAt());
    }
    csv.finish();
  }

  static void suspense(Stream<SuspenseQueries.SuspendedLine> lines, Writer out) throws IOException {
    Csv csv = Csv.to(out, "lineId", "bookedOn", "amount", "reason", "name", "iban", "text");
    lines.forEach(
        line ->
            csv.row(
                line.lineId(),
                line.bookedOn(),
                line.amount(),
                line.reason(),
                line.name(),
                line.iban(),
                line.text()));
    csv.finish();
  }

  static void payments(Stream<PayoutQueries.PaymentView> payments, Writer out) throws IOException {
    Csv csv =
        Csv.to(
            out,
            "paymentId",
            "createdAt",
            "account",
            "payee",
            "amount",
            "ground",
            "status",
            "file",
            "heldBecause");
    payments.forEach(
        payment ->
            csv.row(
                payment.paymentId(),
                payment.createdAt(),
                payment.accountId(),
                payment.payee(),
                payment.amount(),
                payment.ground(),
                payment.status(),
                payment.file(),
                payment.heldBecause()));
    csv.finish();
  }

  static void dividends(Stream<AccountEvent> events, List<PastQueries.Entry> holders, Writer out)
      throws IOException {
    Map<String, PastQueries.Entry> byId =
        holders.stream().collect(toMap(entry -> entry.account().accountId(), entry -> entry));
    Csv csv = Csv.to(out, "dividend", "at", "account", "name", "country", "gross", "tax", "net");
    events.forEach(
        event -> {
          Effect effect = event.effect().orElseThrow();
          PastQueries.Holding holding = requireNonNull(byId.get(event.accountId())).holding();
          csv.row(
              effect.reference(),
              event.at(),
              event.accountId(),
              holding.name(),
              holding.address() == null ? null : holding.address().country(),
              effect.amount(),
              effect.tax(),
              effect.cash());
        });
    csv.finish();
  }
}
