package dev.uncross.query.custody;

import static dev.uncross.query.QueryFixture.NOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.query.QueryFixture;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.deposit.DepositQueries;
import dev.uncross.query.custody.ledger.Reconciliation;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.DepositStatus;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What the query service makes of the events at a market's bank. */
class CustodyQueriesTest {
  private static final Paging FIRST_PAGE = new Paging(null, null);
  private static final LocalDate DAY = LocalDate.of(2027, 1, 4);

  @AutoClose private static final QueryFixture service = new QueryFixture();

  private final String market = service.market();
  private final String ibanRef = service.open(market, "ann", 0);

  @Test
  void aWithdrawalOfADepositThatNoStatementShowsIsHeld() {
    service.given(statement(1, DAY, "0.00"), deposit("d", "50.00"), withdrawal("p", "50.00"));

    assertThat(payments())
        .extracting(PayoutQueries.PaymentView::heldBecause)
        .containsExactly(HoldReason.UNCONFIRMED_DEPOSIT);
  }

  @Test
  void aQueryAtOneMomentMakesNoReaderPassOverWhatIsStoredMeanwhile() {
    ReadModels readModels = service.bean(ReadModels.class);
    readModels.atOneMoment(
        moment -> {
          CompletableFuture.runAsync(
                  () -> service.given(deposit("d", "50.00"), withdrawal("p", "50.00")))
              .join();
          assertThat(readModels.position()).isEqualTo(moment);
          assertThatThrownBy(
                  () ->
                      service
                          .bean(JournalReader.class)
                          .read(moment, moment + 2, Selection.EVERYTHING, 10))
              .hasMessageContaining("cannot see");
          return service.bean(CustodianQueries.class).book(market);
        });
    assertThat(payments()).hasSize(1);
  }

  @Test
  void itIsFreeOnceItsLineHasCome() {
    service.given(
        deposit("d", "50.00"),
        withdrawal("p", "50.00"),
        statement(1, DAY, "50.00"),
        line("l", "50.00", Disposition.CONFIRMED, null),
        new DepositConfirmed(market, "ann", "d", "l", NOW));

    assertThat(payments())
        .singleElement()
        .extracting(PayoutQueries.PaymentView::heldBecause)
        .isNull();
    assertThat(service.bean(ReconciliationQueries.class).reconciliation(market).status())
        .isEqualTo(Reconciliation.Status.RECONCILED);
  }

  @Test
  void aCancelledPaymentGivesTheOperatorsReason() {
    String why = service.keep(Streams.account(market, "ann"), "NOTE", "Asked for twice");
    service.given(
        deposit("d", "50.00"),
        withdrawal("p", "50.00"),
        new PaymentStatusChanged(market, "p", PaymentStatus.CANCELLED, null, null, why, NOW));

    assertThat(payments())
        .extracting(PayoutQueries.PaymentView::status, PayoutQueries.PaymentView::reason)
        .containsExactly(tuple(PaymentStatus.CANCELLED, "Asked for twice"));
  }

  @Test
  void aDepositIsOverdueOnceLaterStatementsLackIt() {
    service.given(deposit("d", "50.00"), statement(1, DAY, "0.00"));
    assertThat(depositStatuses()).containsExactly(DepositStatus.AWAITING);

    service.given(statement(2, DAY.plusWeeks(2), "0.00"));
    assertThat(depositStatuses()).containsExactly(DepositStatus.OVERDUE);
  }

  @Test
  void aLineThatWasPlacedByItselfJoinsTheSuspenseListWhenItIsReopened() {
    service.given(statement(1, DAY, "50.00"), line("l", "50.00", Disposition.CREDITED, null));
    assertThat(suspense(FIRST_PAGE).items()).isEmpty();

    service.given(
        new LineReopened(
            market, "l", Money.parse("50.00"), Resolution.ACCOUNT, "ann", null, null, NOW));
    assertThat(suspense(FIRST_PAGE).items())
        .extracting(SuspenseQueries.SuspendedLine::reason)
        .containsExactly(SuspenseReason.REOPENED);
  }

  @Test
  void aCursorKeepsItsPlaceWhileEarlierLinesAreResolved() {
    var unknown = new Suspension(SuspenseReason.UNKNOWN_DEBIT, null, null, null);
    service.given(
        statement(1, DAY, "-6.00"),
        line("a", "-1.00", Disposition.SUSPENDED, unknown),
        line("b", "-2.00", Disposition.SUSPENDED, unknown),
        line("c", "-3.00", Disposition.SUSPENDED, unknown));
    String next = suspense(Paging.of(1, null)).next();

    service.given(
        new SuspenseResolved(
            market, "a", Money.parse("-1.00"), Resolution.VENUE, null, null, null, NOW));

    assertThat(suspense(Paging.of(5, next)).items())
        .extracting(SuspenseQueries.SuspendedLine::lineId)
        .containsExactly("b", "c");
  }

  @Test
  void unknownDebitsThatCreditsOutweighLeaveTheMarketHeldAndItsPageNotGreen() throws Exception {
    service.given(
        statement(1, DAY, "770.00"),
        line(
            "in",
            "900.00",
            Disposition.SUSPENDED,
            new Suspension(SuspenseReason.UNKNOWN_PAYER, null, null, null)),
        line(
            "out",
            "-130.00",
            Disposition.SUSPENDED,
            new Suspension(SuspenseReason.UNKNOWN_DEBIT, null, null, null)));

    assertThat(service.bean(ReconciliationQueries.class).reconciliation(market))
        .extracting(
            Reconciliation::status, Reconciliation::moneyMissing, Reconciliation::debitsInSuspense)
        .containsExactly(Reconciliation.Status.HELD, Money.parse("130.00"), Money.parse("130.00"));
    assertThat(service.page("/markets/" + market + "/bank"))
        .contains("All payments are held")
        .doesNotContain("Reconciled");
  }

  @Test
  void anAccountsPaymentsAreItsOwnAndOneInDoubtHasTheBanksWords() {
    String bobsIban = service.open(market, "bob", 0);
    String words = service.keep("requests/2027-01-04", "NOTE", "Received earlier");
    service.given(
        deposit("d", "50.00"),
        withdrawal("p", "50.00"),
        new CashWithdrawn(market, "bob", "q", Money.parse("1.00"), bobsIban, false, NOW),
        new PayoutFileCreated(
            market,
            1,
            "id",
            DAY,
            "Venue",
            ibanRef,
            List.of(new Payout("p", Money.parse("50.00"), "ann", ibanRef, null)),
            NOW),
        new PaymentsReported(market, List.of("p"), ReportFinding.IN_DOUBT, "NARR", words, NOW));

    assertThat(
            service.bean(PayoutQueries.class).paymentsOf(market, "ann", null, FIRST_PAGE).items())
        .extracting(
            PayoutQueries.PaymentView::status,
            PayoutQueries.PaymentView::inDoubt,
            PayoutQueries.PaymentView::reason)
        .containsExactly(tuple(PaymentStatus.FILED, true, "Received earlier"));
  }

  @Test
  void thePaymentsPageSaysWhyOneIsHeld() throws Exception {
    service.given(statement(1, DAY, "0.00"), deposit("d", "50.00"), withdrawal("p", "12.34"));

    assertThat(service.page("/markets/" + market + "/payments"))
        .contains("€12.34", HoldReason.UNCONFIRMED_DEPOSIT.words());
  }

  private List<PayoutQueries.PaymentView> payments() {
    return service.bean(PayoutQueries.class).payments(market, null, FIRST_PAGE).items();
  }

  private Stream<DepositStatus> depositStatuses() {
    return service
        .bean(DepositQueries.class)
        .deposits(market, null, null, FIRST_PAGE)
        .items()
        .stream()
        .map(DepositQueries.DepositView::status);
  }

  private Listing<SuspenseQueries.SuspendedLine> suspense(Paging paging) {
    return service.bean(SuspenseQueries.class).suspense(market, false, paging);
  }

  private Event statement(int number, LocalDate day, String closing) {
    return new StatementImported(
        market, number, day, day, Money.ZERO, Money.parse(closing), null, NOW);
  }

  private Event line(String lineId, String amount, Disposition disposition, Suspension why) {
    return new LineBooked(
        market,
        lineId,
        1,
        DAY,
        Money.parse(amount),
        Money.ZERO,
        null,
        disposition,
        why == null ? "ann" : null,
        List.of(),
        why,
        NOW);
  }

  private Event deposit(String depositId, String amount) {
    return new CashDeposited(market, "ann", depositId, Money.parse(amount), ibanRef, null, NOW);
  }

  private Event withdrawal(String paymentId, String amount) {
    return new CashWithdrawn(market, "ann", paymentId, Money.parse(amount), ibanRef, false, NOW);
  }
}
