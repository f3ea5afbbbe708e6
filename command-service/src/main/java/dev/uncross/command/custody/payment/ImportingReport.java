package dev.uncross.command.custody.payment;

import static java.util.stream.Collectors.toMap;

import dev.uncross.command.custody.bankfile.PaymentReport;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Puts the payments that a pain.002 report rejects back where they came from. */
@Component
public class ImportingReport
    implements UseCase.Approved<ImportingReport.Request, ImportingReport.ReportResult> {
  private static final int MAX_WARNINGS = 100;

  private final Markets markets;
  private final Custody custody;
  private final Payments payments;

  ImportingReport(Markets markets, Custody custody, Payments payments) {
    this.markets = markets;
    this.custody = custody;
    this.payments = payments;
  }

  public record Request(String marketId, PaymentReport report) implements Personal {}

  /**
   * What a report did.
   *
   * @param duplicates rejections of payments that had come back already
   * @param warnings each rejection that was not booked, and why
   */
  public record ReportResult(int rejected, Money total, int duplicates, List<String> warnings) {}

  @Override
  public ReportResult decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    String marketId = request.marketId();
    CustodyBook book = custody.in(transaction, marketId);
    Map<String, Integer> files =
        book.files().collect(toMap(PayoutFileCreated::messageId, PayoutFileCreated::file));
    PaymentReport report = request.report();
    if (report.fileIds().stream().noneMatch(files::containsKey)
        && report.rejections().stream()
            .noneMatch(rejection -> book.findPayment(rejection.id()).isPresent())) {
      throw Refusal.invalidFile("The report is about no payout file of market " + marketId + ".");
    }
    List<Money> rejected = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    int duplicates = 0;
    Set<String> done = new HashSet<>();
    for (PaymentReport.Rejection rejection : report.rejections()) {
      List<Payment> meant =
          rejection.ofFile()
              ? book.paymentsIn(files.getOrDefault(rejection.id(), 0))
              : book.findPayment(rejection.id()).stream().toList();
      String code = rejection.code();
      if (meant.isEmpty()) {
        warnings.add("A rejection names nothing that this market has filed.");
      }
      for (Payment payment : meant.stream().filter(each -> done.add(each.paymentId())).toList()) {
        if (payment.status().isUndone()) {
          duplicates++;
        } else if (BankReasons.meansSentTwice(code)) {
          warnings.add(
              "Payment %s stays %s: %s."
                  .formatted(payment.paymentId(), payment.status(), BankReasons.inWords(code)));
        } else if (!payment.is(PaymentStatus.FILED)) {
          warnings.add(
              "Payment %s stays %s: only a filed one can be rejected."
                  .formatted(payment.paymentId(), payment.status()));
        } else {
          payments.undo(
              transaction,
              payment,
              new Payments.Undoing(
                  PaymentStatus.REJECTED, null, code.isEmpty() ? null : code, null));
          if (!rejection.ofFile()) {
            // Of a whole file, the same codes speak of the venue's own account.
            payments.blockIfPayees(transaction, payment, code);
          }
          rejected.add(payment.amount());
        }
      }
    }
    return new ReportResult(
        rejected.size(),
        Money.sum(rejected.stream()),
        duplicates,
        warnings.stream().distinct().limit(MAX_WARNINGS).toList());
  }
}
