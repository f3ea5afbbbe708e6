package dev.uncross.command.oversight;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.audit.Finding;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.deposit.Depositing;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.approval.ApprovalEvent.ProposalApproved;
import dev.uncross.shared.approval.ApprovalEvent.ProposalRejected;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Histories that the venue would refuse to write, and in which each event fits the ones beside it.
 */
class FalseHistoriesTest {
  private static final String CLERK = MemoryVenue.OPERATOR.actor();
  private static final String BOSS = MemoryVenue.SECOND_OPERATOR.actor();
  private static final LocalDate DAY = LocalDate.parse(Camt.DAY);

  private final MemoryMarket market =
      MemoryMarket.create().open("ann", ANN, 10).open("bob", BOB, 0);
  private final MemoryVenue venue = market.venue();
  private final String id = market.id();
  private final Instant now = venue.now();

  @BeforeEach
  void theBankShowsAThousandOfBobs() {
    market.bankBooks(credit("1000.00", BOB, "in"));
    assertThat(venue.findings()).isEmpty();
  }

  @Test
  void aPayoutOfADepositThatTheBankNeverShowed() {
    market.deposit("ann", "500.00", ANN);
    assertFound("that the bank has not shown", CLERK, fileOf(market.withdraw("ann", "500.00")));
  }

  @Test
  void aPayoutOfAnUnfundedDividend() {
    market.declareDividend("10", "0", false);
    assertFound("that the bank has not shown", CLERK, fileOf(market.withdraw("ann", "100.00")));
  }

  @Test
  void aPayoutToTheSellerWhoGotSuchMoney() {
    market.open("cas", STRANGER, 0).deposit("cas", "900.00", STRANGER);
    market.order("cas", Side.BUY, 10, "80.00");
    market.order("ann", Side.SELL, 10, "80.00");
    market.closeBook();
    market.runRound();
    assertFound("money that is missing", CLERK, fileOf(market.withdraw("ann", "700.00")));
  }

  @Test
  void aPayoutBeyondTheBanksBalance() {
    market.bankBooks(Camt.debit("600.00", "", ""));
    assertFound("that the bank has left", CLERK, fileOf(market.withdraw("bob", "1000.00")));
  }

  @Test
  void aStatementBookedTwice() {
    assertFound(
        "repeats days that added up",
        CLERK,
        new StatementImported(id, 2, DAY, DAY, Money.ZERO, Money.parse("1000.00"), null, now),
        line("1000.00", 2, SuspenseReason.UNKNOWN_PAYER, null));
  }

  @ParameterizedTest
  @CsvSource({
    "DIFFERENCE,brings the books to the bank's balance",
    "OPENING_BALANCE,the first statement opens at"
  })
  void aLineThatStandsInForNothing(SuspenseReason reason, String finding) {
    assertFound(finding, CLERK, line("250.00", 1, reason, null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"by hand", "as by an import", "by its opposite"})
  void aRealDebitStruckOut(String how) {
    market.bankBooks(Camt.debit("600.00", "", ""));
    String debit = market.waitingLine(0);
    assertFound(
        how.equals("by hand") ? "no further from the bank's balance" : "taken back by a statement",
        CLERK,
        how.equals("by its opposite")
            ? line("600.00", 2, SuspenseReason.NOT_AT_BANK, debit)
            : new SuspenseResolved(
                id,
                debit,
                Money.parse("-600.00"),
                Resolution.DUPLICATE,
                null,
                null,
                how.equals("by hand") ? "why" : null,
                now));
  }

  @Test
  void anotherAccountsIban() {
    assertFound(
        "whose name or IBAN",
        CLERK,
        new ContraIbanChanged(id, "bob", market.account("ann").ibanRef(), "why", now));
  }

  @Test
  void anotherAccountsNameInAFile() {
    Payout own = fileOf(market.withdraw("bob", "10.00")).payouts().get(0);
    assertFound(
        "whose name or IBAN",
        CLERK,
        fileOf(
            new Payout(
                own.paymentId(),
                own.amount(),
                "bob",
                own.ibanRef(),
                market.account("ann").holderRef())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "another amount",
        "another account",
        "another kind",
        "more",
        "none",
        "the proposer's",
        "rejected"
      })
  void anApprovalThatIsNotOfWhatFollows(String how) {
    venue.requireApprovals(true);
    decide(
        venue.propose(
            Depositing.class,
            new Depositing.Request(
                id, "ann", new Depositing.NewDeposit(Money.parse("10.00"), ANN))),
        how);
    assertThat(venue.findings())
        .isNotEmpty()
        .allMatch(finding -> finding.rule().equals("approval"));
  }

  @ParameterizedTest
  @CsvSource({
    "as proposed,false",
    "another account,true",
    "another kind,true",
    "more,true",
    "none,true",
    "the proposer's,true",
    "rejected,true"
  })
  void theSameForAProposalOfARelease(String how, boolean found) {
    store(
        CLERK,
        new WriteProposed(
            "p",
            CLERK,
            "Depositing",
            "POST /api/markets/" + id + "/accounts/ann/deposits",
            201,
            "r",
            "d",
            "f",
            now.plus(Duration.ofDays(1)),
            now));
    decide("p", how);
    assertThat(venue.findings().stream().map(Finding::rule).distinct())
        .isEqualTo(found ? List.of("approval") : List.of());
  }

  private void decide(String proposal, String how) {
    store(
        BOSS,
        how.equals("rejected")
            ? new ProposalRejected(proposal, BOSS, "why", now)
            : new ProposalApproved(proposal, CLERK, BOSS, now));
    switch (how) {
      case "none" -> {}
      case "another amount" -> store(BOSS, deposit("ann", "100.00"));
      case "another account" -> store(BOSS, deposit("bob", "10.00"));
      case "another kind" ->
          store(
              BOSS,
              new CashCorrected(
                  id,
                  "ann",
                  CorrectionCause.CASH_CORRECTION,
                  "c",
                  Money.parse("10.00"),
                  null,
                  "why",
                  now));
      case "more" -> store(BOSS, deposit("ann", "10.00"), deposit("ann", "10.00"));
      default -> store(how.equals("the proposer's") ? CLERK : BOSS, deposit("ann", "10.00"));
    }
  }

  private CashDeposited deposit(String accountId, String amount) {
    return new CashDeposited(
        id,
        accountId,
        Ids.compact(),
        Money.parse(amount),
        market.account(accountId).ibanRef(),
        null,
        now);
  }

  private LineBooked line(String amount, int statement, SuspenseReason reason, String undoes) {
    return new LineBooked(
        id,
        Ids.compact(),
        statement,
        DAY,
        Money.parse(amount),
        Money.ZERO,
        null,
        Disposition.SUSPENDED,
        null,
        List.of(),
        new Suspension(reason, null, null, null),
        null,
        null,
        null,
        undoes,
        now);
  }

  private PayoutFileCreated fileOf(String paymentId) {
    return fileOf(market.<Payout>look(book -> book.payment(paymentId).payout()));
  }

  private PayoutFileCreated fileOf(Payout payout) {
    return new PayoutFileCreated(
        id, 1, "message", DAY, "Venue", market.state().custodianIbanRef(), List.of(payout), now);
  }

  private void assertFound(String words, String actor, Event... events) {
    assertThat(venue.findings()).isEmpty();
    store(actor, events);
    assertThat(venue.findings()).anyMatch(finding -> finding.toString().contains(words));
  }

  private void store(String actor, Event... events) {
    venue
        .bean(Journal.class)
        .run(actor, transaction -> Stream.of(events).forEach(transaction::record));
  }
}
