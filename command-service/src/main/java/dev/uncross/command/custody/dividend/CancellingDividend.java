package dev.uncross.command.custody.dividend;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.HoldLookout;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCommand.CancelDividend;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Cancels a dividend. If it was paid, the schedule takes it back a chunk at a time, ahead of any
 * later write, so that a crash loses nothing.
 */
@Component
public class CancellingDividend
    implements UseCase.Approved<CancellingDividend.Request, CancellingDividend.CancelledDividend> {

  private final Markets markets;
  private final Custody custody;
  private final HoldLookout holds;
  private final DueWork dueWork;

  CancellingDividend(Markets markets, Custody custody, HoldLookout holds, DueWork dueWork) {
    this.holds = holds;
    this.markets = markets;
    this.custody = custody;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, int number, String reason) implements Personal {}

  /**
   * A dividend that is no more.
   *
   * @param takenBack from the holders, after tax
   * @param funded the issuer's money, whose lines are to be reopened and returned or assigned anew
   */
  public record CancelledDividend(
      int number, String status, int holders, Money takenBack, Money funded) {}

  @Override
  public CancelledDividend decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    String marketId = request.marketId();
    DividendFunds dividend = custody.dividend(transaction, marketId, request.number());
    if (dividend.cancelled()) {
      throw new Refusal(
          Code.WRONG_PHASE, "Dividend " + dividend.number() + " has been cancelled already.");
    }
    DividendRecorded paid = dividend.paid() ? dividend.recorded() : null;
    String reasonRef =
        Vault.of(transaction).keep(Streams.market(marketId), Vault.Kind.NOTE, request.reason());
    transaction.send(
        new CancelDividend(
            marketId,
            dividend.number(),
            paid == null ? 0 : paid.chunks(),
            reasonRef,
            transaction.now()));
    if (paid != null) {
      long sent =
          custody
              .in(transaction, marketId)
              .payments()
              .filter(
                  payment ->
                      Objects.equals(payment.origin().dividend(), dividend.number())
                          && (payment.is(PaymentStatus.FILED) || payment.is(PaymentStatus.PAID)))
              .count();
      if (sent > 0) {
        Warnings.add(
            transaction,
            "This dividend has gone on to the banks of %s holders. That cannot be stopped, so it is taken back out of their other cash."
                .formatted(sent));
      }
      holds.lookAhead(
          transaction,
          marketId,
          Entitlements.recordedOf(transaction, dividend)
              .map(
                  each ->
                      Dividends.takenBack(
                          marketId, dividend.number(), each, reasonRef, transaction.now()))
              .toList());
    }
    return new CancelledDividend(
        dividend.number(),
        "CANCELLED",
        paid == null ? 0 : paid.holders(),
        paid == null ? Money.ZERO : paid.gross().minus(paid.tax()),
        dividend.funded());
  }

  @Override
  public List<?> figures(CancelledDividend answer) {
    return List.of(answer.takenBack());
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }
}
