package dev.uncross.command.custody.offering;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.HoldLookout;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.Markets;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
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
import java.util.Map;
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
      throw new Refusal(
          Code.CANNOT_REVOKE, "A round is being settled. Try again when that is done.");
    }
    String reasonRef =
        Vault.of(transaction).keep(Streams.market(marketId), Vault.Kind.NOTE, request.reason());
    OfferingState state =
        offerings.send(
            transaction,
            new OfferingCommand.Revoke(
                marketId, number, reasonRef, market.nextInvoiceNumber(), transaction.now()));
    OfferingEvent.OfferingAllotted allotment = requireNonNull(state.allotment());
    List<String> resting = book.dividendsCounting(before.allottedAt(), allotment.at());
    if (!resting.isEmpty()) {
      throw new Refusal(
          Code.CANNOT_REVOKE,
          "Dividend "
              + Excerpt.ofList(resting)
              + " was recorded on the holdings after this offering. Cancel it first, and declare it again afterwards with the same recordAt.");
    }
    List<AccountEvent.AllotmentRevoked> planned =
        IntStream.rangeClosed(1, allotment.chunks())
            .mapToObj(
                chunk ->
                    Stage.planIn(
                        transaction.events(Streams.allotments(marketId, number, chunk)),
                        AllotmentEvent.AllotmentsRecorded.class))
            .flatMap(chunk -> OfferingJobs.correctionsOf(state, chunk, transaction.now()).stream())
            .toList();
    requireStillHeld(marketId, planned);
    book.paymentsOf(before)
        .filter(payment -> payment.is(PaymentStatus.WAITING))
        .forEach(
            payment ->
                payments.undo(transaction, payment, Payments.Undoing.cancellation(reasonRef)));
    HoldLookout.Outlook outlook = holds.lookAhead(transaction, marketId, planned);
    if (!outlook.unpaid().isEmpty()) {
      Warnings.add(
          transaction,
          "This cancels waiting payments of these accounts, which cannot cover it otherwise: "
              + Excerpt.ofList(outlook.unpaid())
              + ".");
    }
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
        number, OfferingStatus.REVOKED, planned.size(), allotment.allotted(), outlook.owed(), debt);
  }

  @Override
  public List<?> figures(RevokedOffering answer) {
    return List.of(answer);
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }

  private void requireStillHeld(String marketId, List<AccountEvent.AllotmentRevoked> planned) {
    Map<String, Long> held =
        accounts.all(marketId).collect(toMap(AccountState::accountId, AccountState::certificates));
    List<String> lacking =
        planned.stream()
            .filter(undo -> held.getOrDefault(undo.accountId(), 0L) + undo.certificatesChange() < 0)
            .map(
                undo ->
                    "%s (got %s, holds %s)"
                        .formatted(undo.accountId(), undo.quantity(), held.get(undo.accountId())))
            .toList();
    if (!lacking.isEmpty()) {
      throw new Refusal(
          Code.CANNOT_REVOKE,
          "Some subscribers no longer hold the certificates: "
              + Excerpt.ofList(lacking)
              + ". Undo what took them first.");
    }
  }
}
