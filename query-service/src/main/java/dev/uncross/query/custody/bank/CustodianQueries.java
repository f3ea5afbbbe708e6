package dev.uncross.query.custody.bank;

import dev.uncross.plumbing.custody.BookKeeper;
import dev.uncross.plumbing.custody.Books;
import dev.uncross.plumbing.custody.HoldFacts;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Subscriptions;
import dev.uncross.query.account.balance.MarketPast;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.lang.ref.SoftReference;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.stereotype.Component;

/** A market's custody book and its ledger, as far as the read models have come. */
@Component
public class CustodianQueries {
  private final JdbcOperations jdbc;
  private final MarketQueries markets;
  private final ReadModels readModels;
  private final BookKeeper keeper;
  private final HoldFacts facts;
  private SoftReference<Books> lastPast = new SoftReference<>(Books.NONE);

  CustodianQueries(
      JdbcOperations jdbc,
      MarketQueries markets,
      ReadModels readModels,
      JournalReader journal,
      Subscriptions subscriptions,
      HoldFacts facts) {
    this.facts = facts;
    this.jdbc = jdbc;
    this.markets = markets;
    this.readModels = readModels;
    this.keeper = new BookKeeper("custody-view", journal, subscriptions, readModels.reached());
  }

  public record StatementView(
      int number, LocalDate from, LocalDate to, Money opening, Money closing) {}

  public CustodyBook book(String marketId) {
    markets.state(marketId);
    return keeper.atLeastAt(readModels.position()).of(marketId);
  }

  /**
   * Runs queries against the read models and the books as they are at one and the same position.
   */
  public <T> T atOneMoment(Function<Books, T> queries) {
    Books earlier = keeper.atLeastAt(readModels.position());
    return readModels.atOneMoment(position -> queries.apply(keeper.forward(earlier, position)));
  }

  /**
   * Exactly at any committed position. An earlier one than the last that was asked for is folded
   * from the start.
   */
  public synchronized Books booksAt(long position) {
    Books start =
        Stream.of(keeper.atLeastAt(0), lastPast.get(), Books.NONE)
            .filter(books -> books != null && books.position() <= position)
            .findFirst()
            .orElseThrow();
    Books books = keeper.forward(start, position);
    lastPast = new SoftReference<>(books);
    return books;
  }

  /** What held a market's payments at a past moment. */
  public Holds holds(MarketPast.Then then) {
    return facts.of(booksAt(then.position()), then.market(), new PastRegister(then));
  }

  /** What holds a market's payments. To be asked at the moment of these books. */
  public Holds holds(Books books, MarketState market) {
    Money fees = ledger(market.marketId()).credit(LedgerAccount.FEES);
    return facts.of(books, market, new ProjectedRegister(jdbc, market.marketId(), fees));
  }

  public Listing<StatementView> statements(String marketId, Paging paging) {
    return paging
        .of(book(marketId).statements(), StatementImported::statement)
        .map(
            each ->
                new StatementView(
                    each.statement(), each.from(), each.to(), each.opening(), each.closing()));
  }

  /** With trading, which the book's own ledger leaves out. */
  public Ledger ledger(String marketId) {
    Map<LedgerAccount, Money> balances = new EnumMap<>(LedgerAccount.class);
    jdbc.query(
        "select * from query.ledger where market_id = ?",
        (RowCallbackHandler)
            row ->
                balances.put(
                    LedgerAccount.valueOf(row.getString("account")), Rows.money(row, "balance")),
        marketId);
    return new Ledger(balances);
  }
}
