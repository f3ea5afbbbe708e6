package dev.uncross.query.venue.todo;

import static java.util.stream.Collectors.toSet;

import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.query.custody.payment.PayoutDownloads;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The part of the list that follows a payment from its request to its debit. */
@Component
class PaymentsToDo implements ToDoSource {
  /** No write says that a holder has been told of a rejection, so it leaves the list in time. */
  private static final Duration REJECTION_SHOWN = Duration.ofDays(14);

  private final JdbcOperations jdbc;
  private final PayoutDownloads downloads;
  private final PersonalData personalData;
  private final Clock clock;

  PaymentsToDo(
      JdbcOperations jdbc, PayoutDownloads downloads, PersonalData personalData, Clock clock) {
    this.jdbc = jdbc;
    this.downloads = downloads;
    this.personalData = personalData;
    this.clock = clock;
  }

  @Override
  public void addTo(ToDo.Builder list, MarketState market, CustodyBook book, Holds holds) {
    Map<String, HoldReason> held = holds.decide();
    payments(
        list,
        ToDoKind.PAYMENTS_HELD,
        book.payments(PaymentStatus.WAITING)
            .filter(payment -> held.containsKey(payment.paymentId())));
    payments(
        list,
        ToDoKind.PAYMENTS_READY,
        book.payments(PaymentStatus.WAITING)
            .filter(payment -> !held.containsKey(payment.paymentId())));
    addFiled(list, market, book);
    payments(
        list, ToDoKind.PAYMENT_CONTESTED, book.contestedPayments(market.rules().workingDays()));
    payments(list, ToDoKind.PAYMENT_REJECTED, rejected(market.marketId(), book));
    list.each(ToDoKind.IBAN_BLOCKED, withBlockedIban(market.marketId(), book).stream());
  }

  private void addFiled(ToDo.Builder list, MarketState market, CustodyBook book) {
    List<Payment> filed = book.payments(PaymentStatus.FILED).toList();
    payments(list, ToDoKind.PAYMENT_IN_DOUBT, filed.stream().filter(Payment::isInDoubt));
    payments(
        list,
        ToDoKind.PAYEE_NAME_DIFFERS,
        filed.stream().filter(payment -> payment.wasReported(ReportFinding.NAME_DIFFERS)));

    Set<Integer> numbers = filed.stream().map(Payment::file).collect(toSet());
    List<PayoutFileCreated> open =
        book.files().filter(file -> numbers.contains(file.file())).toList();
    Instant overdue = book.overdueBefore(market.rules().workingDays());
    payments(
        list,
        ToDoKind.PAYMENT_OVERDUE,
        open.stream()
            .filter(file -> Amsterdam.startOf(file.executionDate()).isBefore(overdue))
            .flatMap(file -> book.paymentsIn(file.file()).stream())
            .filter(payment -> payment.is(PaymentStatus.FILED)));
    list.each(
        ToDoKind.FILE_PARTLY_CANCELLED,
        open.stream()
            .map(PayoutFileCreated::file)
            .filter(
                file ->
                    book.paymentsIn(file).stream()
                        .anyMatch(payment -> payment.is(PaymentStatus.CANCELLED))));
    Set<Integer> downloaded = downloads.of(market.marketId());
    list.each(
        ToDoKind.FILE_NOT_DOWNLOADED,
        open.stream()
            .map(PayoutFileCreated::file)
            .filter(
                file ->
                    !downloaded.contains(file)
                        && book.paymentsIn(file).stream()
                            .allMatch(
                                payment ->
                                    payment.is(PaymentStatus.FILED)
                                        && payment.reports().isEmpty())));
  }

  /** A return to a payer that fails is back in suspense, and on the list as that. */
  private Stream<Payment> rejected(String marketId, CustodyBook book) {
    Instant since = clock.instant().minus(REJECTION_SHOWN);
    // A later request shows that the holder knows.
    Map<String, List<Payment>> byAccount = new LinkedHashMap<>();
    book.payments()
        .filter(payment -> payment.accountId() != null && payment.changedAt().isAfter(since))
        .forEach(
            payment -> {
              List<Payment> unanswered =
                  byAccount.computeIfAbsent(payment.accountId(), id -> new ArrayList<>());
              unanswered.removeIf(earlier -> payment.origin().at().isAfter(earlier.changedAt()));
              if (payment.is(PaymentStatus.REJECTED) || payment.is(PaymentStatus.RETURNED)) {
                unanswered.add(payment);
              }
            });
    List<Payment> recent = byAccount.values().stream().flatMap(List::stream).toList();
    Set<String> ibansInUse =
        Set.copyOf(
            jdbc.queryForList(
                "select iban_ref from query.account where market_id = ? and account_id = any (?) and iban_ref is not null",
                String.class,
                marketId,
                recent.stream().map(Payment::accountId).toArray(String[]::new)));
    return recent.stream().filter(payment -> ibansInUse.contains(payment.payout().ibanRef()));
  }

  private List<String> withBlockedIban(String marketId, CustodyBook book) {
    List<PersonalData.KeptIban> blocked =
        personalData.keptIbans(List.copyOf(personalData.findAll(book.blockedIbanRefs()).values()));
    String accounts = Streams.account(marketId, "");
    return jdbc.queryForList(
"""
select account_id from query.account where market_id = ? and account_id = any (?)
and iban_ref = any (?) and closed_at is null order by position""",
        String.class,
        marketId,
        blocked.stream()
            .map(PersonalData.KeptIban::owner)
            .filter(owner -> owner.startsWith(accounts))
            .map(owner -> owner.substring(accounts.length()))
            .toArray(String[]::new),
        blocked.stream().map(PersonalData.KeptIban::ref).toArray(String[]::new));
  }

  private static void payments(ToDo.Builder list, ToDoKind kind, Stream<Payment> payments) {
    list.each(kind, payments, Payment::paymentId, Payment::amount);
  }
}
