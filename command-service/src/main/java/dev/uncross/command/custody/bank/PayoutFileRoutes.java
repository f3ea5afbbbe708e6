package dev.uncross.command.custody.bank;

import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.journal.DoFirst;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.operator.VenueSettings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
class PayoutFileRoutes {
  private static final int MAX_PAYMENTS = 10_000;

  private final Writes writes;
  private final Markets markets;
  private final AccountCache accountCache;
  private final PaymentsUnderWay payments;
  private final VenueSettings venue;

  PayoutFileRoutes(
      Writes writes,
      Markets markets,
      AccountCache accountCache,
      PaymentsUnderWay payments,
      VenueSettings venue) {
    this.writes = writes;
    this.markets = markets;
    this.accountCache = accountCache;
    this.payments = payments;
    this.venue = venue;
  }

  /** {@code stillWaiting} counts the payments that did not fit, and need another file. */
  record CreatedPayoutFile(
      int number,
      String messageId,
      LocalDate executionDate,
      int payments,
      Money total,
      int stillWaiting) {}

  @Operation(summary = "Gather the waiting withdrawals and returns into a pain.001 file")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/payout-files")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<CreatedPayoutFile> createPayoutFile(@PathVariable String marketId) {
    return writes.commit(
        "", transaction -> create(transaction, markets.current(transaction, marketId)));
  }

  /** Two files that are made at once claim the same number, so only one of them is stored. */
  private CreatedPayoutFile create(Transaction transaction, MarketState market) {
    String marketId = market.marketId();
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
    Map<String, String> holderRefs =
        accountCache.accounts(marketId, account -> true).stream()
            .collect(toMap(AccountState::accountId, AccountState::holderRef));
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
                            holderRefs.get(p.accountId())))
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
