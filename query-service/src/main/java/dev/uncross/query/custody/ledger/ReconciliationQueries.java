package dev.uncross.query.custody.ledger;

import dev.uncross.plumbing.custody.Books;
import dev.uncross.plumbing.custody.HoldFacts;
import dev.uncross.query.account.balance.MarketPast;
import dev.uncross.query.account.balance.TotalQueries;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.deposit.DepositQueries;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** A market's ledger, and the custodian's balance set against it. */
@Component
public class ReconciliationQueries {

  private final MarketQueries markets;
  private final TotalQueries totals;
  private final CustodianQueries custodians;
  private final HoldFacts facts;
  private final Clock clock;
  private final MarketPast past;

  ReconciliationQueries(
      MarketQueries markets,
      TotalQueries totals,
      CustodianQueries custodians,
      HoldFacts facts,
      Clock clock,
      MarketPast past) {
    this.past = past;
    this.markets = markets;
    this.totals = totals;
    this.custodians = custodians;
    this.facts = facts;
    this.clock = clock;
  }

  /** The balances add up to zero. */
  public record TrialBalance(List<LedgerBalance> accounts) {}

  /** A debit is positive. */
  public record LedgerBalance(String name, Money balance) {}

  public TrialBalance ledger(String marketId, Moment moment) {
    markets.state(marketId);
    Ledger ledger =
        moment.equals(Moment.NOW)
            ? custodians.ledger(marketId)
            : past.at(marketId, moment).ledger();
    return new TrialBalance(
        Stream.of(LedgerAccount.values())
            .map(account -> new LedgerBalance(account.title(), ledger.debit(account)))
            .toList());
  }

  public Reconciliation reconciliation(String marketId) {
    return custodians.atOneMoment(
        books -> {
          MarketState market = markets.state(marketId);
          return reconcile(market, books, custodians.holds(books, market));
        });
  }

  public Reconciliation reconciliation(String marketId, Moment moment) {
    if (moment.equals(Moment.NOW)) {
      return reconciliation(marketId);
    }
    MarketPast.Then then = past.at(marketId, moment);
    return reconcile(then, past.timeOf(moment, then.position()));
  }

  public Reconciliation reconcile(MarketPast.Then then, Instant time) {
    return reconcile(
        then.market(),
        custodians.booksAt(then.position()),
        custodians.holds(then),
        then.ledger(),
        then.totals(),
        time);
  }

  /** To be asked at the moment of these books. */
  public Reconciliation reconcile(MarketState market, Books custody, Holds holds) {
    return reconcile(
        market,
        custody,
        holds,
        custodians.ledger(market.marketId()),
        totals.totals(market.marketId()),
        clock.instant());
  }

  private Reconciliation reconcile(
      MarketState market,
      Books custody,
      Holds holds,
      Ledger ledger,
      TotalQueries.Totals register,
      Instant time) {
    CustodyBook book = custody.of(market.marketId());
    StatementChain chain = book.bankAccount().chain();
    boolean imported = book.statementCount() > 0;
    Optional<String> inUseBy = facts.inUseBy(custody, market);
    Money balance = inUseBy.isPresent() ? Money.ZERO : chain.balance();

    Money books = ledger.debit(LedgerAccount.BANK);
    Money difference = balance.minus(books);
    // The ledger nets what some participants owe against the others' cash.
    Money cash =
        ledger
            .credit(LedgerAccount.PARTICIPANTS)
            .plus(ledger.credit(LedgerAccount.CLEARING))
            .plus(register.feesOwed());
    Money underWay = ledger.credit(LedgerAccount.PAYMENTS_UNDER_WAY);
    Money awaited = ledger.debit(LedgerAccount.DEPOSITS_AWAITED);
    Money overdue = Money.sum(DepositQueries.overdue(market, book).map(BookedCash::amount));
    Money shortfall =
        cash.plus(underWay).minus(awaited.minus(overdue)).minus(balance).atLeastZero();
    LocalDate date = chain.lastDate();
    LocalDate lastWorkingDay = market.rules().workingDays().before(Amsterdam.dateOf(time), 1);
    Long issued = market.issuedCertificates();
    Money missing = holds.missing();
    return new Reconciliation(
        balance,
        books,
        difference,
        date,
        date == null ? awaited.signum() > 0 || imported : date.isBefore(lastWorkingDay),
        chain.gaps().stream()
            .map(
                gap ->
                    new Reconciliation.MissingStatement(
                        gap.after(), gap.before(), gap.fromBalance(), gap.toBalance()))
            .toList(),
        cash,
        register.feesOwed(),
        ledger.credit(LedgerAccount.FEES),
        ledger.credit(LedgerAccount.VENUE).plus(ledger.credit(LedgerAccount.CORRECTIONS)),
        ledger.credit(LedgerAccount.TAX),
        ledger.debit(LedgerAccount.ISSUER),
        ledger.credit(LedgerAccount.SUSPENSE),
        underWay,
        awaited,
        Reconciliation.Status.of(
            imported, difference, shortfall, missing.signum() > 0 || inUseBy.isPresent()),
        shortfall,
        overdue,
        inUseBy.orElse(null),
        register.certificates(),
        issued,
        issued == null ? null : issued - register.certificates(),
        missing,
        Money.sum(book.suspense().filter(line -> !line.isCredit()).map(BankLine::amount))
            .negated());
  }
}
