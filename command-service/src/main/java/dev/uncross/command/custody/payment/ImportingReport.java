package dev.uncross.command.custody.payment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.custody.bankfile.Original;
import dev.uncross.command.custody.bankfile.PaymentReport;
import dev.uncross.command.custody.bankfile.PaymentReport.FileStatus;
import dev.uncross.command.custody.bankfile.PaymentReport.Status;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Books a pain.002 report. Only a payment that the bank will certainly not make goes back where it
 * came from.
 */
@Component
public class ImportingReport
    implements UseCase.Approved<ImportingReport.Request, ImportingReport.ReportResult> {
  private final Markets markets;
  private final Custody custody;
  private final Payments payments;

  ImportingReport(Markets markets, Custody custody, Payments payments) {
    this.markets = markets;
    this.custody = custody;
    this.payments = payments;
  }

  public record Request(String marketId, PaymentReport report, @Nullable Original original)
      implements Personal {
    public static Request read(String marketId, Path file) throws IOException {
      return new Request(marketId, PaymentReport.read(file), Original.of(file));
    }
  }

  /**
   * What a report did.
   *
   * @param duplicates rejections of payments that had come back already
   * @param inDoubt payments that stay filed, because the bank may still make them
   * @param settled payments that the bank says it has made
   */
  public record ReportResult(
      int rejected, Money total, int duplicates, List<String> warnings, int inDoubt, int settled) {}

  @Override
  public ReportResult decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    var booking = new Booking(transaction, request.marketId());
    for (ReportedFile file : filesIn(transaction, request)) {
      file.payments().forEach(payment -> booking.book(file, payment));
    }
    ReportResult result = booking.finish(request.owner(transaction.now()));
    if (request.original() != null
        && transaction.staged().stream().anyMatch(BankEvent.class::isInstance)) {
      request
          .original()
          .keep(transaction, request.marketId(), "report-" + Ids.compact().substring(0, 12));
    }
    return result;
  }

  private List<ReportedFile> filesIn(Transaction transaction, Request request) {
    CustodyBook book = custody.in(transaction, request.marketId());
    Map<String, Integer> numbers =
        book.files().collect(toMap(PayoutFileCreated::messageId, PayoutFileCreated::file));
    Map<Integer, List<FileStatus>> ofFiles = new TreeMap<>();
    Map<Integer, Map<String, List<Status>>> ofPayments = new HashMap<>();
    boolean strays = false;
    for (FileStatus file : request.report().files()) {
      Integer number = numbers.getOrDefault(file.status().id(), numbers.get(file.messageId()));
      if (number != null) {
        ofFiles.computeIfAbsent(number, first -> new ArrayList<>()).add(file);
      } else if (file.status().rejects()) {
        Warnings.add(transaction, "A rejection names nothing that this market has filed.");
      }
    }
    for (Status status : request.report().payments()) {
      Integer number = book.findPayment(status.id()).map(Payment::file).orElse(null);
      if (number != null) {
        ofFiles.computeIfAbsent(number, first -> new ArrayList<>());
        ofPayments
            .computeIfAbsent(number, first -> new HashMap<>())
            .computeIfAbsent(status.id(), first -> new ArrayList<>())
            .add(status);
      } else if (status.rejects()) {
        strays = true;
        Warnings.add(transaction, "A rejection names nothing that this market has filed.");
      }
    }
    if (ofFiles.isEmpty()) {
      throw Refusal.invalidFile(
          "The report is about no payout file of market " + request.marketId() + ".");
    }
    List<ReportedFile> files = new ArrayList<>();
    for (Map.Entry<Integer, List<FileStatus>> file : ofFiles.entrySet()) {
      files.add(
          new ReportedFile(
              book.paymentsIn(file.getKey()),
              file.getValue(),
              ofPayments.getOrDefault(file.getKey(), Map.of()),
              strays));
    }
    return files;
  }

  /** The same thing, said of any number of payments. */
  private record Said(ReportFinding finding, @Nullable String code, @Nullable String words) {}

  /** One report's work in one transaction. */
  private final class Booking {
    private final Transaction transaction;
    private final String marketId;
    private final Map<Said, List<String>> findings = new LinkedHashMap<>();
    private final List<Money> rejected = new ArrayList<>();
    private int duplicates;
    private int inDoubt;
    private int settled;

    Booking(Transaction transaction, String marketId) {
      this.transaction = transaction;
      this.marketId = marketId;
    }

    void book(ReportedFile file, Payment payment) {
      if (file.isSettled(payment) && payment.paidBy() == null) {
        settle(payment);
      } else if (payment.status().isUndone()
          && payment.paidBy() == null
          && file.contests(payment)) {
        note(payment, new Said(ReportFinding.CONTESTED, null, null));
        warnOfContest(payment, "has it, and may still make it");
      } else if (payment.is(PaymentStatus.FILED) && file.isAccepted(payment)) {
        note(payment, new Said(ReportFinding.ACCEPTED, null, null));
      }
      file.rejection(payment).ifPresent(verdict -> reject(file, payment, verdict));
      file.nameCheck(payment)
          .filter(check -> payment.is(PaymentStatus.FILED))
          .ifPresent(
              check -> {
                note(payment, new Said(ReportFinding.NAME_DIFFERS, check.code(), check.words()));
                warn(
                    payment,
                    "did not pass the bank's check of the payee's name. Ask the holder before you let the bank make it.");
              });
    }

    private void settle(Payment payment) {
      settled++;
      note(payment, new Said(ReportFinding.SETTLED, null, null));
      if (payment.status().isUndone()) {
        warnOfContest(payment, "has made it");
      }
    }

    private void warnOfContest(Payment payment, String what) {
      warn(
          payment,
          "is "
              + payment.status()
              + ", but the bank says that it "
              + what
              + ". That much cannot leave again before the statements show who is right.");
    }

    private void reject(ReportedFile file, Payment payment, ReportedFile.Verdict verdict) {
      if (payment.status().isUndone()) {
        duplicates++;
      } else if (payment.is(PaymentStatus.PAID)) {
        warn(payment, "stays PAID: a statement has shown its debit.");
      } else if (verdict.isFinal() && !payment.isInDoubt()) {
        payments.undo(
            transaction,
            payment,
            new Payments.Undoing(PaymentStatus.REJECTED, null, verdict.code(), null));
        if (file.isRejectedByName(payment)) {
          // Of a whole file, the same codes speak of the venue's own account.
          payments.blockIfPayees(transaction, payment, requireNonNull(verdict.code()));
        }
        rejected.add(payment.amount());
      } else {
        inDoubt++;
        note(payment, new Said(ReportFinding.IN_DOUBT, verdict.code(), verdict.words()));
        warn(
            payment,
            "stays FILED and is in doubt: the bank may still make it. Wait for its debit, or cancel it once the bank has assured you that it will not.");
      }
    }

    private void note(Payment payment, Said said) {
      if (!payment.wasReported(said.finding())) {
        findings.computeIfAbsent(said, first -> new ArrayList<>()).add(payment.paymentId());
      }
    }

    private void warn(Payment payment, String what) {
      Warnings.add(
          transaction,
          "Payment %s of %s%s %s"
              .formatted(
                  payment.paymentId(),
                  payment.amount(),
                  payment.accountId() == null ? "" : " for account " + payment.accountId(),
                  what));
    }

    /** The bank's words may name anybody, so they are the request's and no one account's. */
    ReportResult finish(String owner) {
      findings.forEach(
          (said, paymentIds) ->
              transaction.record(
                  new PaymentsReported(
                      marketId,
                      paymentIds,
                      said.finding(),
                      said.code(),
                      Vault.of(transaction).note(owner, said.words()),
                      transaction.now())));
      return new ReportResult(
          rejected.size(),
          Money.sum(rejected.stream()),
          duplicates,
          Warnings.of(transaction),
          inDoubt,
          settled);
    }
  }
}
