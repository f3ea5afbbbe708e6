package dev.uncross.query.venue.todo;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.deposit.DepositQueries;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.custody.ledger.Reconciliation;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.message.inbox.OutboxQueries;
import dev.uncross.query.oversight.approval.ApprovalQueries;
import dev.uncross.query.register.newcomer.NewcomerQueries;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Works out what waits for a person. Nothing is stored: an item is there for as long as its cause
 * is.
 */
@Component
public class ToDoQueries {
  private final JdbcOperations jdbc;
  private final MarketQueries markets;
  private final CustodianQueries custodians;
  private final ReconciliationQueries reconciliations;
  private final DividendQueries dividends;
  private final ApprovalQueries approvals;
  private final PaymentsToDo payments;
  private final OutboxQueries outbox;
  private final NewcomerQueries newcomers;

  ToDoQueries(
      JdbcOperations jdbc,
      MarketQueries markets,
      CustodianQueries custodians,
      ReconciliationQueries reconciliations,
      DividendQueries dividends,
      ApprovalQueries approvals,
      PaymentsToDo payments,
      OutboxQueries outbox,
      NewcomerQueries newcomers) {
    this.newcomers = newcomers;
    this.outbox = outbox;
    this.jdbc = jdbc;
    this.markets = markets;
    this.custodians = custodians;
    this.reconciliations = reconciliations;
    this.dividends = dividends;
    this.approvals = approvals;
    this.payments = payments;
  }

  /** The list, and the reconciliation that it rests on. */
  public record Overview(ToDo toDo, Reconciliation reconciliation) {}

  public ToDo toDo(String marketId) {
    return overview(marketId).toDo();
  }

  public Overview overview(String marketId) {
    var list = new ToDo.Builder();
    Reconciliation reconciliation =
        custodians.atOneMoment(
            books -> {
              MarketState market = markets.state(marketId);
              CustodyBook book = books.of(marketId);
              Holds holds = custodians.holds(books, market);

              addBank(list, market, book, holds);
              payments.addTo(list, market, book, holds);
              addMarket(list, market);
              addOfferings(list, book, ToDoKind.ISSUER_DEBT, OfferingFunds::owedByIssuer);
              addOfferings(list, book, ToDoKind.ISSUER_UNPAID, OfferingFunds::owedToIssuer);
              addOfferings(list, book, ToDoKind.OFFERING_UNFUNDED, OfferingFunds::stillToFund);
              return reconciliations.reconcile(market, books, holds);
            });
    addReconciliation(list, reconciliation);
    addMessages(list, marketId);
    list.each(ToDoKind.ACCOUNT_REQUESTS, newcomers.waitingIn(newcomers.state(marketId)));
    list.each(
        ToDoKind.DIVIDEND_UNFUNDED,
        custodians
            .book(marketId)
            .dividends()
            .map(dividend -> dividends.funding(marketId, dividend.number()))
            .filter(dividend -> dividend.stillToFund().signum() > 0),
        DividendQueries.DividendFunding::number,
        DividendQueries.DividendFunding::stillToFund);
    return new Overview(list.build(), reconciliation);
  }

  private static void addReconciliation(ToDo.Builder list, Reconciliation books) {
    if (books.status() != Reconciliation.Status.NO_STATEMENT) {
      list.amount(ToDoKind.SHORTFALL, books.shortfall());
      list.amount(ToDoKind.DIFFERENCE, books.difference());
    }
    list.amount(ToDoKind.MONEY_MISSING, books.moneyMissing());
    list.flag(ToDoKind.CUSTODIAN_IBAN_IN_USE, books.ibanInUseBy() != null);
    list.flag(
        ToDoKind.REGISTER_DIFFERENCE, requireNonNullElse(books.certificatesDifference(), 0L) != 0);
    list.each(
        ToDoKind.STATEMENT_MISSING,
        books.missingStatements().stream().map(Reconciliation.MissingStatement::before));
    list.flag(ToDoKind.STATEMENT_OVERDUE, books.statementOverdue());
    list.flag(ToDoKind.NO_HOLDERS, books.certificatesHeld() == 0);
  }

  private static void addBank(
      ToDo.Builder list, MarketState market, CustodyBook book, Holds holds) {
    List<BankLine> suspense = book.suspense().toList();
    list.each(ToDoKind.SUSPENSE, suspense.stream().map(BankLine::lineId));
    list.each(
        ToDoKind.DEBIT_IN_SUSPENSE,
        suspense.stream().filter(line -> !line.isCredit()),
        BankLine::lineId,
        line -> line.amount().negated());
    list.each(
        ToDoKind.DEPOSIT_OVERDUE,
        DepositQueries.overdue(market, book),
        BookedCash::depositId,
        BookedCash::amount);
    list.each(
        ToDoKind.DEBT,
        new TreeMap<>(holds.accounts())
            .entrySet().stream().filter(account -> account.getValue().balance().signum() < 0),
        Map.Entry::getKey,
        account -> account.getValue().balance().negated());
  }

  private static void addOfferings(
      ToDo.Builder list, CustodyBook book, ToDoKind kind, Function<OfferingFunds, Money> amount) {
    list.each(
        kind,
        book.offerings().filter(offering -> amount.apply(offering).signum() > 0),
        OfferingFunds::number,
        amount);
  }

  private void addMarket(ToDo.Builder list, MarketState market) {
    list.flag(ToDoKind.MARKET_SUSPENDED, market.suspension() != null);
    list.each(ToDoKind.PROPOSAL, approvals.pendingFor(market.marketId()).stream());
    list.each(
        ToDoKind.RULE_CHANGE_PENDING,
        market.pending().ruleChanges().stream().map(RuleChangeAnnounced::ruleChangeId));
    list.each(
        ToDoKind.MEMBER_TERMINATED,
        jdbc
            .queryForList(
"""
select account_id from query.account where market_id = ? and closed_at is null
and member_id in (select member_id from query.member where terminated_at is not null) order by position""",
                String.class,
                market.marketId())
            .stream());
  }

  private void addMessages(ToDo.Builder list, String marketId) {
    OutboxQueries.Waiting waiting = outbox.waiting(marketId);
    list.count(ToDoKind.EMAILS_OVERDUE, waiting.overdueEmails());
    list.count(ToDoKind.LETTERS_WAITING, waiting.letters());
    list.each(ToDoKind.EMAIL_REFUSED, outbox.withRefusedEmail(marketId).stream());
    list.each(ToDoKind.NO_ADDRESS, outbox.withoutAddress(marketId).stream());
  }
}
