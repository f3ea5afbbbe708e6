package dev.uncross.command.custody.offering;

import dev.uncross.command.custody.payment.PaymentSource;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.suspense.Assignment;
import dev.uncross.command.custody.suspense.Destination;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.custody.PaymentGround;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingKind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Takes the issuer's money for an offering, and keeps its payments in line with what it owes the
 * issuer.
 */
@Component
class IssuerMoney implements Destination, PaymentSource {
  private final Custody custody;
  private final Payments payments;
  private final Offerings offerings;

  IssuerMoney(Custody custody, Payments payments, Offerings offerings) {
    this.custody = custody;
    this.payments = payments;
    this.offerings = offerings;
  }

  @Override
  public Set<Resolution> resolutions() {
    return Set.of(Resolution.OFFERING);
  }

  @Override
  public BankLine take(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef) {
    int number = Destination.number("Offering", wanted);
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

  /** An offering's funding is the sum of its lines. */
  @Override
  public void release(Transaction transaction, BankLine line, String reasonRef) {}

  @Override
  public boolean fundsWork() {
    return true;
  }

  @Override
  public void changed(
      Transaction transaction, String marketId, String id, @Nullable String reasonRef) {
    int number = Integer.parseInt(id);
    offerings.lookAgain(transaction, marketId, number);
    cancelOverpayments(transaction, marketId, number, reasonRef);
    payIfSafe(transaction, marketId, number);
    Money debt = custody.offering(transaction, marketId, number).owedByIssuer();
    if (debt.signum() > 0) {
      Warnings.add(
          transaction,
          "The issuer then owes %s for offering %s. Money that rests on that cannot leave until it has paid."
              .formatted(debt, number));
    }
  }

  @Override
  public boolean paysFor(Payment payment) {
    return payment.origin().ground() == PaymentGround.ISSUER;
  }

  @Override
  public void takeBack(Transaction transaction, Payment payment, @Nullable String reasonRef) {
    owe(transaction, payment, payment.amount());
  }

  @Override
  public void payAfterAll(Transaction transaction, Payment payment, @Nullable String reasonRef) {
    cancelOverpayments(
        transaction,
        payment.marketId(),
        owe(transaction, payment, payment.amount().negated()),
        reasonRef);
  }

  /** Returns the number of the payment's offering. */
  private int owe(Transaction transaction, Payment payment, Money amount) {
    int number =
        custody.in(transaction, payment.marketId()).offeringOf(payment).orElseThrow().number();
    transaction.record(
        new BankEvent.IssuerPaymentCorrected(
            payment.marketId(), number, payment.paymentId(), amount, transaction.now()));
    return number;
  }

  /**
   * Cancels waiting payments, the latest first, for as long as they would leave the issuer owing.
   */
  private void cancelOverpayments(
      Transaction transaction, String marketId, int number, @Nullable String reasonRef) {
    List<String> paymentIds = custody.offering(transaction, marketId, number).paymentIds();
    for (int i = paymentIds.size() - 1;
        i >= 0 && custody.offering(transaction, marketId, number).owedByIssuer().signum() > 0;
        i--) {
      Payment payment = custody.payment(transaction, marketId, paymentIds.get(i));
      if (payment.is(PaymentStatus.WAITING)) {
        payments.undo(transaction, payment, Payments.Undoing.cancellation(reasonRef));
      }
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
