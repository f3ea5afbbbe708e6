package dev.uncross.command.custody.offering;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.HoldLookout;
import dev.uncross.command.custody.state.Revocable;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingState;
import dev.uncross.shared.offering.OfferingStatus;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/**
 * Revokes a settled offering. As for a round, all that could stop its undoing is checked here, and
 * the schedule then undoes it.
 */
@Component
public class RevokingOffering
    implements UseCase.Approved<RevokingOffering.Request, RevokingOffering.RevokedOffering> {
  private final Markets markets;
  private final AccountCache accounts;
  private final Custody custody;
  private final Offerings offerings;
  private final Payments payments;
  private final HoldLookout holds;
  private final DueWork dueWork;

  RevokingOffering(
      Markets markets,
      AccountCache accounts,
      Custody custody,
      Offerings offerings,
      Payments payments,
      HoldLookout holds,
      DueWork dueWork) {
    this.markets = markets;
    this.accounts = accounts;
    this.custody = custody;
    this.offerings = offerings;
    this.payments = payments;
    this.holds = holds;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, int number, String reason) {}

  /**
   * {@code owed} is what its accounts then owe, and {@code owedByIssuer} what the issuer has been
   * paid too much.
   */
  public record RevokedOffering(
      int number,
      OfferingStatus status,
      int allotments,
      long certificates,
      Money owed,
      Money owedByIssuer) {}

  @Override
  public RevokedOffering decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    int number = request.number();
    MarketState market = markets.atOnce(transaction, marketId);
    // No subscriber may part with the certificates meanwhile.
    transaction.watchMarket(marketId);
    CustodyBook book = custody.in(transaction, marketId);
    OfferingFunds before = custody.offering(transaction, marketId, number);
    if (market.phase() == Phase.IN_ROUND) {
      throw Revocable.cannot("A round is being settled. Try again when that is done.");
    }
    String reasonRef =
        Vault.of(transaction).keep(Streams.market(marketId), Vault.Kind.NOTE, request.reason());
    OfferingState state =
        offerings.send(
            transaction,
            new OfferingCommand.Revoke(
                marketId, number, reasonRef, market.nextInvoiceNumber(), transaction.now()));
    OfferingEvent.OfferingAllotted allotment = requireNonNull(state.allotment());
    Revocable.requireNoDividendOn("offering", book, before.allottedAt(), allotment.at());
    List<AccountEvent.AllotmentRevoked> planned =
        IntStream.rangeClosed(1, allotment.chunks())
            .mapToObj(
                chunk ->
                    Stage.planIn(
                        transaction.events(Streams.allotments(marketId, number, chunk)),
                        AllotmentEvent.AllotmentsRecorded.class))
            .flatMap(chunk -> OfferingJobs.correctionsOf(state, chunk, transaction.now()).stream())
            .toList();
    Revocable.requireStillHeld(accounts.all(marketId), planned);
    book.paymentsOf(before)
        .filter(payment -> payment.is(PaymentStatus.WAITING))
        .forEach(
            payment ->
                payments.undo(transaction, payment, Payments.Undoing.cancellation(reasonRef)));
    Money owed = holds.lookAhead(transaction, marketId, planned);
    Money debt =
        before
            .traded()
            .minus(custody.offering(transaction, marketId, number).balance())
            .atLeastZero();
    if (debt.signum() > 0) {
      Warnings.add(
          transaction,
          "The issuer has been sent "
              + debt
              + ", and then owes it. The holders cannot withdraw their refunds until it has paid that back.");
    }
    return new RevokedOffering(
        number, OfferingStatus.REVOKED, planned.size(), allotment.allotted(), owed, debt);
  }

  @Override
  public List<?> figures(RevokedOffering answer) {
    return List.of(answer);
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }
}
