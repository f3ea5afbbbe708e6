package dev.uncross.command.custody.offering;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Closes an offering now, or cancels it. The schedule then settles or frees its applications, ahead
 * of any later write.
 */
@Component
public class EndingOffering
    implements UseCase.Approved<EndingOffering.Request, EndingOffering.EndedOffering> {
  private final Markets markets;
  private final Custody custody;
  private final Offerings offerings;
  private final DueWork dueWork;

  EndingOffering(Markets markets, Custody custody, Offerings offerings, DueWork dueWork) {
    this.markets = markets;
    this.custody = custody;
    this.offerings = offerings;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, int number, boolean cancels, String reason) {}

  /** {@code funded} is the issuer's money that the offering has. */
  public record EndedOffering(int number, long applications, long asked, Money funded) {}

  @Override
  public EndedOffering decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    MarketState market = markets.current(transaction, marketId);
    OfferingFunds offering = custody.offering(transaction, marketId, request.number());
    String reasonRef =
        Vault.of(transaction).keep(Streams.market(marketId), Vault.Kind.NOTE, request.reason());
    offerings.send(
        transaction,
        request.cancels()
            ? new OfferingCommand.Cancel(marketId, request.number(), reasonRef, transaction.now())
            : new OfferingCommand.Close(marketId, request.number(), reasonRef, transaction.now()));
    if (!request.cancels()) {
      warnOfClosing(transaction, market, offering);
    }
    return new EndedOffering(
        request.number(),
        offering.applications().values().stream().filter(OfferingFunds.Applied::stands).count(),
        offering.asked(),
        offering.funded());
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(() -> dueWork.catchUp(request.marketId()));
  }

  private static void warnOfClosing(
      Transaction transaction, MarketState market, OfferingFunds offering) {
    if (!offering.reachesMinimum()) {
      Warnings.add(
          transaction, "Only " + offering.asked() + " are asked for, so the offering lapses.");
    } else if (offering.stillToFund().signum() > 0) {
      Warnings.add(
          transaction,
          "It is allotted only once the issuer has paid " + offering.stillToFund() + " in.");
    }
    if (market.suspension() != null) {
      Warnings.add(transaction, "The market is suspended, and allots nothing until it resumes.");
    }
  }
}
