package dev.uncross.command.custody.bank;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.DoFirst;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.operator.VenueSettings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;

/**
 * Gathers the waiting payments into a payout file. Two files that are made at once claim the same
 * number, so only one of them is stored.
 */
@Component
public class FilingPayments
    implements UseCase<FilingPayments.Request, FilingPayments.CreatedPayoutFile> {
  private static final int MAX_PAYMENTS = 10_000;

  private final Markets markets;
  private final AccountCache accountCache;
  private final PaymentsUnderWay payments;
  private final VenueSettings venue;

  FilingPayments(
      Markets markets, AccountCache accountCache, PaymentsUnderWay payments, VenueSettings venue) {
    this.markets = markets;
    this.accountCache = accountCache;
    this.payments = payments;
    this.venue = venue;
  }

  public record Request(String marketId) {}

  /** {@code stillWaiting} counts the payments that did not fit, and need another file. */
  public record CreatedPayoutFile(
      int number,
      String messageId,
      LocalDate executionDate,
      int payments,
      Money total,
      int stillWaiting) {}

  @Override
  public CreatedPayoutFile decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    MarketState market = markets.current(transaction, marketId);
    PaymentsUnderWay.Standing standing = payments.of(marketId);
    int number = standing.files() + 1;
    if (!transaction.events(Streams.payoutFile(marketId, number)).isEmpty()) {
      throw new DoFirst(() -> payments.of(marketId));
    }
    List<Payout> waiting =
        standing.payments().stream()
            .filter(payment -> payment.messageId() == null)
            .map(PaymentsUnderWay.Payment::payout)
            .toList();
    if (waiting.isEmpty()) {
      throw new Refusal(Code.WRONG_PHASE, "No payment is waiting for a file.");
    }

    transaction.load(
        waiting.stream()
            .limit(MAX_PAYMENTS)
            .map(Payout::accountId)
            .filter(Objects::nonNull)
            .map(id -> Streams.account(marketId, id))
            .toList());
    List<Payout> payouts =
        waiting.stream()
            .limit(MAX_PAYMENTS)
            .map(
                p ->
                    p.accountId() == null
                        ? p
                        : new Payout(
                            p.paymentId(),
                            p.amount(),
                            p.accountId(),
                            p.ibanRef(),
                            accountCache.in(transaction, marketId, p.accountId()).holderRef()))
            .toList();
    LocalDate executionDate =
        market.rules().workingDays().onOrAfter(Amsterdam.dateOf(transaction.now()));
    var file =
        new PayoutFileCreated(
            marketId,
            number,
            Ids.compact(),
            executionDate,
            venue.name(),
            market.custodianIbanRef(),
            payouts,
            transaction.now());
    transaction.record(file);
    return new CreatedPayoutFile(
        number,
        file.messageId(),
        executionDate,
        payouts.size(),
        file.total(),
        waiting.size() - payouts.size());
  }
}
