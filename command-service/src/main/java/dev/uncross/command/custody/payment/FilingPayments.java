package dev.uncross.command.custody.payment;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.operator.VenueSettings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent.DebtorAddress;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers the waiting payments that may leave into a payout file. */
@Component
public class FilingPayments
    implements UseCase.Approved<FilingPayments.Request, FilingPayments.CreatedPayoutFile> {
  private static final int MAX_PAYMENTS = 10_000;
  private static final int MAX_NAME = 70;
  private static final String UNCHECKED =
      "No statement has been imported yet, so nothing shows that the bank has this money.";

  private final Markets markets;
  private final AccountCache accounts;
  private final Custody custody;

  private final PersonalData personalData;
  private final VenueSettings venue;

  FilingPayments(
      Markets markets,
      AccountCache accounts,
      Custody custody,
      PersonalData personalData,
      VenueSettings venue) {
    this.markets = markets;
    this.accounts = accounts;
    this.custody = custody;

    this.personalData = personalData;
    this.venue = venue;
  }

  public record Request(String marketId) {}

  /**
   * A payout file.
   *
   * @param stillWaiting the payments that did not fit, and need another file
   * @param held those that may not leave yet
   * @param warning null once the market has a statement
   */
  public record CreatedPayoutFile(
      int number,
      String messageId,
      LocalDate executionDate,
      int payments,
      Money total,
      int stillWaiting,
      int held,
      @Nullable String warning) {}

  @Override
  public CreatedPayoutFile decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    MarketState market = markets.current(transaction, marketId);
    custody.requireOwn(transaction, marketId, custody.ibanOf(market));
    CustodyBook book = custody.in(transaction, marketId);
    Map<String, HoldReason> held = custody.holds(transaction, market);
    List<Payment> free =
        book.payments(PaymentStatus.WAITING)
            .filter(payment -> !held.containsKey(payment.paymentId()))
            .toList();
    if (free.isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          held.isEmpty()
              ? "No payment is waiting for a file."
              : "Every waiting payment is held. "
                  + held.values().stream()
                      .distinct()
                      .sorted()
                      .map(HoldReason::words)
                      .collect(joining(" ")));
    }
    List<Payout> payouts =
        named(transaction, marketId, free.subList(0, Math.min(free.size(), MAX_PAYMENTS)));
    var file =
        new PayoutFileCreated(
            marketId,
            (int) book.files().count() + 1,
            Ids.compact(),
            market.rules().workingDays().onOrAfter(Amsterdam.dateOf(transaction.now())),
            SepaText.of(requireNonNullElse(market.custodianName(), venue.name()), MAX_NAME),
            new DebtorAddress(
                SepaText.of(venue.street(), 70),
                SepaText.of(venue.postalCode(), 16),
                SepaText.of(venue.city(), 35),
                venue.country()),
            market.custodianIbanRef(),
            payouts,
            transaction.now());
    transaction.record(file);
    return new CreatedPayoutFile(
        file.file(),
        file.messageId(),
        file.executionDate(),
        payouts.size(),
        file.total(),
        free.size() - payouts.size(),
        held.size(),
        book.statementCount() == 0 ? UNCHECKED : null);
  }

  /**
   * With each holder's name of now, which is when the holds found the IBAN still to be theirs. Its
   * SEPA form is kept, so that the file does not change with the way in which that is made.
   */
  private List<Payout> named(Transaction transaction, String marketId, List<Payment> payments) {
    transaction.load(
        payments.stream()
            .map(Payment::accountId)
            .filter(Objects::nonNull)
            .map(id -> Streams.account(marketId, id))
            .toList());
    Function<Payment, String> holderRef =
        payment ->
            payment.accountId() == null
                ? requireNonNullElse(payment.payout().holderRef(), "")
                : accounts.in(transaction, marketId, payment.accountId()).holderRef();
    Map<String, String> holders = personalData.findAll(payments.stream().map(holderRef).toList());
    List<Payout> payouts = new ArrayList<>();
    for (Payment payment : payments) {
      String ref = holderRef.apply(payment);
      String name =
          Optional.ofNullable(holders.get(ref)).map(json -> Holder.parse(json).name()).orElse("");
      String sepaName = SepaText.of(name, MAX_NAME);
      if (!sepaName.equals(name)) {
        ref =
            Vault.of(transaction)
                .keep(
                    payment.owner(),
                    Vault.Kind.HOLDER,
                    new Holder(sepaName, null, Language.en).toJson());
      }
      payouts.add(
          new Payout(
              payment.paymentId(),
              payment.amount(),
              payment.accountId(),
              payment.payout().ibanRef(),
              ref));
    }
    return payouts;
  }
}
