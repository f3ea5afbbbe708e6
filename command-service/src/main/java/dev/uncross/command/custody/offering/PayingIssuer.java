package dev.uncross.command.custody.offering;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.money.Money;
import org.springframework.stereotype.Component;

/** Makes a payment anew, of what an offering still owes the issuer. */
@Component
public class PayingIssuer
    implements UseCase.Approved<PayingIssuer.Request, PayingIssuer.IssuerPayment> {
  private final Markets markets;
  private final Custody custody;
  private final IssuerMoney issuerMoney;

  PayingIssuer(Markets markets, Custody custody, IssuerMoney issuerMoney) {
    this.markets = markets;
    this.custody = custody;
    this.issuerMoney = issuerMoney;
  }

  public record Request(String marketId, int number) {}

  public record IssuerPayment(String paymentId, Money amount) {}

  @Override
  public IssuerPayment decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    OfferingFunds offering = custody.offering(transaction, request.marketId(), request.number());
    if (offering.owedToIssuer().signum() == 0) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Offering "
              + request.number()
              + " owes the issuer nothing that is not in a payment already.");
    }
    custody
        .in(transaction, request.marketId())
        .paymentsOf(offering)
        .filter(payment -> IssuerMoney.failedAtBank(payment) && payment.is(PaymentStatus.CANCELLED))
        .forEach(
            payment ->
                Warnings.add(
                    transaction,
                    "Payment %s was in payout file %s when it was cancelled. If the bank makes it too, the issuer has the money twice."
                        .formatted(payment.paymentId(), payment.file())));
    Payout payout = issuerMoney.pay(transaction, offering);
    return new IssuerPayment(payout.paymentId(), payout.amount());
  }
}
