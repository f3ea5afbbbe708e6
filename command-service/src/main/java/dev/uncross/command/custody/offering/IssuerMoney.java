package dev.uncross.command.custody.offering;

import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingKind;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Keeps an offering's payments to the issuer in line with what it owes the issuer. */
@Component
public class IssuerMoney {
  private final Custody custody;
  private final Payments payments;
  private final Offerings offerings;

  IssuerMoney(Custody custody, Payments payments, Offerings offerings) {
    this.custody = custody;
    this.payments = payments;
    this.offerings = offerings;
  }

  /** Returns a line that may go to an offering, and refuses another. */
  public BankLine requireFor(Transaction transaction, BankLine line, int number) {
    OfferingFunds offering = custody.offering(transaction, line.marketId(), number);
    if (!line.isCredit()) {
      return line;
    } else if (custody.in(transaction, line.marketId()).mayBeDuplicate(line)) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "This line may have been booked before. It can fund an offering once a later statement has borne it out.");
    } else if (offering.offer().kind() == OfferingKind.ISSUE
        && offering.owedByIssuer().signum() == 0) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Offering "
              + number
              + " is an issue for which the issuer owes nothing. A subscriber's money goes to their account.");
    } else if (offering.state().outcome() != null
        && offering.owedByIssuer().isLessThan(line.amount())) {
      Warnings.add(
          transaction,
          "Offering %s does not need %s of this, which goes to the issuer's IBAN."
              .formatted(number, line.amount().minus(offering.owedByIssuer())));
    }
    return line;
  }

  /** After a line has gone to an offering, or has left it. */
  public void fundingChanged(
      Transaction transaction, String marketId, int number, @Nullable String reasonRef) {
    offerings.lookAgain(
        transaction, offerings.in(transaction, marketId, number), transaction.now());
    payments.cancelOverpayments(transaction, marketId, number, reasonRef);
    payIfSafe(transaction, marketId, number);
    Money debt = custody.offering(transaction, marketId, number).owedByIssuer();
    if (debt.signum() > 0) {
      Warnings.add(
          transaction,
          "The issuer then owes %s for offering %s. Money that rests on that cannot leave until it has paid."
              .formatted(debt, number));
    }
  }

  /**
   * Once a payment has been with the bank and failed, only the operator can tell whether another is
   * safe.
   */
  void payIfSafe(Transaction transaction, String marketId, int number) {
    OfferingFunds offering = custody.offering(transaction, marketId, number);
    if (offering.owedToIssuer().signum() > 0
        && custody
            .in(transaction, marketId)
            .paymentsOf(offering)
            .noneMatch(IssuerMoney::failedAtBank)) {
      pay(transaction, offering);
    }
  }

  static boolean failedAtBank(Payment payment) {
    return payment.file() != null && payment.status().isUndone();
  }

  Payout pay(Transaction transaction, OfferingFunds offering) {
    String marketId = offering.state().marketId();
    BankEvent.IssuerSet issuer = custody.in(transaction, marketId).issuer().orElseThrow();
    var payout =
        new Payout(
            Ids.compact(), offering.owedToIssuer(), null, issuer.ibanRef(), issuer.holderRef());
    transaction.record(
        new BankEvent.IssuerPaymentBooked(marketId, offering.number(), payout, transaction.now()));
    return payout;
  }
}
