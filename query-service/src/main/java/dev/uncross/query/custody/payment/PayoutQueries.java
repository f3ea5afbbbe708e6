package dev.uncross.query.custody.payment;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.MarketPast;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.custody.PaymentGround;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Payments and the files that carry them. */
@Component
public class PayoutQueries {

  private final CustodianQueries custodians;
  private final AccountQueries accounts;
  private final MarketQueries markets;
  private final JournalReader journal;
  private final PersonalData personalData;
  private final MarketPast past;

  PayoutQueries(
      CustodianQueries custodians,
      AccountQueries accounts,
      MarketQueries markets,
      JournalReader journal,
      PersonalData personalData,
      MarketPast past) {
    this.past = past;
    this.custodians = custodians;
    this.accounts = accounts;
    this.markets = markets;
    this.journal = journal;
    this.personalData = personalData;
  }

  /**
   * A withdrawal, or a return of idle cash or of a suspended credit.
   *
   * @param payee the name of the issuer, or of the payer whose credit goes back; null for an
   *     account's
   * @param changedAt when it got its status
   * @param heldBecause null unless it waits and may not go into a file yet
   * @param reason in words: why it is held or in doubt, or was cancelled, rejected or returned
   * @param bankCode the bank's own code for that
   * @param lineId the statement line that last paid or returned it
   * @param inDoubt whether it is filed, and a report leaves it open if the bank will make it
   */
  public record PaymentView(
      String paymentId,
      @Nullable String accountId,
      Money amount,
      PaymentGround ground,
      PaymentStatus status,
      @Nullable Integer file,
      Instant createdAt,
      @Nullable HoldReason heldBecause,
      @Nullable String reason,
      @Nullable String bankCode,
      @Nullable String lineId,
      boolean inDoubt,
      @Nullable String payee,
      Instant changedAt) {}

  /** A file keeps its bytes, so one with {@code cancelled} payments must not be sent any more. */
  public record PayoutFile(
      int number,
      String messageId,
      LocalDate executionDate,
      int payments,
      Money total,
      Instant createdAt,
      int cancelled) {}

  public Listing<PaymentView> payments(
      String marketId, @Nullable PaymentStatus status, Paging paging) {
    return payments(marketId, payment -> true, status, paging);
  }

  public Listing<PaymentView> payments(
      String marketId, @Nullable PaymentStatus status, Moment moment, Paging paging) {
    if (moment.equals(Moment.NOW)) {
      return payments(marketId, status, paging);
    }
    long position = past.positionOf(marketId, moment, paging);
    return pageOf(
            custodians.booksAt(position).of(marketId).payments(),
            status,
            paging,
            () -> custodians.holds(past.at(marketId, position)))
        .at(position);
  }

  public Listing<PaymentView> paymentsOf(
      String marketId, String accountId, @Nullable PaymentStatus status, Paging paging) {
    accounts.current(marketId, accountId);
    return payments(marketId, payment -> accountId.equals(payment.accountId()), status, paging);
  }

  private Listing<PaymentView> payments(
      String marketId, Predicate<Payment> wanted, @Nullable PaymentStatus status, Paging paging) {
    return custodians.atOneMoment(
        books -> {
          MarketState market = markets.state(marketId);
          return pageOf(
              books.of(marketId).payments().filter(wanted),
              status,
              paging,
              () -> custodians.holds(books, market));
        });
  }

  private Listing<PaymentView> pageOf(
      Stream<Payment> all, @Nullable PaymentStatus status, Paging paging, Supplier<Holds> holds) {
    Listing<Payment> page =
        paging.of(
            all.filter(payment -> status == null || payment.is(status)),
            payment -> payment.origin().position());
    Map<String, HoldReason> held =
        page.items().stream().anyMatch(payment -> payment.is(PaymentStatus.WAITING))
            ? holds.get().decide()
            : Map.of();
    Map<String, String> notes = notesOf(page.items());
    return page.map(payment -> viewOf(payment, held.get(payment.paymentId()), notes));
  }

  /** Whether payments to this IBAN are held, since the bank has refused one. */
  public boolean isBlocked(String marketId, @Nullable String iban) {
    return iban != null
        && personalData.findAll(custodians.book(marketId).blockedIbanRefs()).containsValue(iban);
  }

  /** Without saying whether it is held. */
  public PaymentView payment(String marketId, String paymentId) {
    Payment payment =
        custodians
            .book(marketId)
            .findPayment(paymentId)
            .orElseThrow(() -> Refusal.notFound("Payment " + paymentId));
    return viewOf(payment, null, notesOf(List.of(payment)));
  }

  public Listing<PayoutFile> payoutFiles(String marketId, Paging paging) {
    CustodyBook book = custodians.book(marketId);
    return paging
        .of(book.files(), PayoutFileCreated::file)
        .map(
            file ->
                new PayoutFile(
                    file.file(),
                    file.messageId(),
                    file.executionDate(),
                    file.payouts().size(),
                    file.total(),
                    file.at(),
                    (int)
                        book.paymentsIn(file.file()).stream()
                            .filter(payment -> payment.is(PaymentStatus.CANCELLED))
                            .count()));
  }

  public byte[] pain001(String marketId, int number) {
    var file =
        (PayoutFileCreated)
            journal
                .first(Streams.payoutFile(marketId, number))
                .orElseThrow(() -> Refusal.notFound("Payout file " + number))
                .decode();
    return Pain001.write(file, personalData);
  }

  private Map<String, String> notesOf(List<Payment> payments) {
    return personalData.findAll(
        payments.stream()
            .map(payment -> causeOf(payment).reasonRef())
            .filter(Objects::nonNull)
            .toList());
  }

  /** Of a filed payment, that is what the bank has reported. */
  private static Payment.Cause causeOf(Payment payment) {
    return Stream.of(ReportFinding.IN_DOUBT, ReportFinding.NAME_DIFFERS)
        .filter(finding -> payment.is(PaymentStatus.FILED) && payment.wasReported(finding))
        .map(finding -> requireNonNull(payment.reports().get(finding)))
        .map(report -> new Payment.Cause(null, report.bankCode(), report.wordsRef()))
        .findFirst()
        .orElse(payment.cause());
  }

  private PaymentView viewOf(
      Payment payment, @Nullable HoldReason held, Map<String, String> notes) {
    Payment.Cause cause = causeOf(payment);
    String code = cause.bankCode();
    String reason =
        code == null || payment.is(PaymentStatus.FILED)
            ? notes.get(cause.reasonRef())
            : BankReasons.inWords(code);
    return new PaymentView(
        payment.paymentId(),
        payment.accountId(),
        payment.amount(),
        payment.origin().ground(),
        payment.status(),
        payment.file(),
        payment.origin().at(),
        held,
        held == null ? reason : held.words(),
        code,
        cause.lineId(),
        payment.isInDoubt(),
        payment.accountId() != null
            ? null
            : Optional.ofNullable(payment.payout().holderRef())
                .flatMap(personalData::holder)
                .map(Holder::name)
                .orElse(null),
        payment.changedAt());
  }
}
