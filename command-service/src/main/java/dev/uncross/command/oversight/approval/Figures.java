package dev.uncross.command.oversight.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.format.Chain;
import dev.uncross.format.EventCodec;
import dev.uncross.format.IntentSum;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.approval.Intent;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.event.Event;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * What an approver agrees to, as a digest: all that a write moves, and for whom. New ids and times
 * play no part.
 */
final class Figures {
  private Figures() {}

  /** Decides a request, and gives its answer with the figures of what that staged. */
  static <Q, R> Decided decide(
      UseCase<Q, R> useCase, Transaction transaction, Caller caller, Q request) {
    int before = transaction.staged().size();
    R answer = useCase.decide(transaction, caller, request);
    MessageDigest digest = Chain.sha256();
    Stream.concat(
            transaction.staged().stream().skip(before).map(Figures::effectOf).sorted(),
            Stream.of(useCase.figures(answer).toString()))
        .forEach(figure -> digest.update((figure + "\n").getBytes(UTF_8)));
    var sum = new IntentSum();
    transaction.staged().stream()
        .skip(before)
        .forEach(
            event ->
                sum.add(EventCodec.typeOf(event.getClass()).value(), EventCodec.encode(event)));
    return new Decided(answer, HexFormat.of().formatHex(digest.digest()), sum.intent());
  }

  record Decided(Object answer, String figures, Intent intent) {
    boolean isAs(WriteProposed proposed) {
      return figures.equals(proposed.figures())
          && (proposed.intent() == null || intent.equals(proposed.intent()));
    }
  }

  private static String effectOf(Event event) {
    Object subject = "";
    if (event instanceof CashWithdrawn withdrawn) {
      subject = withdrawn.accountId() + " " + withdrawn.ibanRef();
    } else if (event instanceof AccountEvent change) {
      subject = change.accountId() + " " + change.certificatesChange();
    } else if (event instanceof PayoutFileCreated file) {
      subject = file.payouts().stream().map(Payout::paymentId).toList();
    } else if (event instanceof PaymentStatusChanged payment) {
      subject = payment.paymentId() + " " + payment.status();
    } else if (event instanceof PaymentsReported report) {
      subject = report.paymentIds() + " " + report.finding();
    } else if (event instanceof LineBooked line) {
      subject = line.paymentIds();
    }
    return event.getClass().getSimpleName() + " " + subject + " " + event.postings();
  }
}
