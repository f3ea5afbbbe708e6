package dev.uncross.command.custody.deposit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.money.Money;
import org.springframework.stereotype.Component;

/** Gives an account money of the venue's own, or takes some back: a refund, a write-off. */
@Component
public class CorrectingCash
    implements UseCase.Approved<CorrectingCash.Request, CorrectingCash.CorrectedCash> {

  private final Markets markets;
  private final Payments payments;

  CorrectingCash(Markets markets, Payments payments) {
    this.markets = markets;
    this.payments = payments;
  }

  public record Request(String marketId, String accountId, CashCorrection correction)
      implements Personal.OfAccount {}

  public record CashCorrection(Money amount, String reason) {
    public CashCorrection {
      Check.that(amount.signum() != 0, "amount must be above or below 0.");
      Check.amount("The size of amount", amount.abs());
      Check.text("reason", reason);
    }
  }

  public record CorrectedCash(
      String correctionId, Money amount, @JsonUnwrapped Balances balances) {}

  @Override
  public CorrectedCash decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    var corrected =
        new CashCorrected(
            request.marketId(),
            request.accountId(),
            CorrectionCause.CASH_CORRECTION,
            Ids.compact(),
            request.correction().amount(),
            null,
            Vault.of(transaction).note(request.stream(), request.correction().reason()),
            transaction.now());
    return new CorrectedCash(
        corrected.reference(),
        corrected.amount(),
        Balances.of(payments.correct(transaction, corrected)));
  }
}
