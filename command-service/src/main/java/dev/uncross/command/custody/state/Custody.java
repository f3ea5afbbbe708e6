package dev.uncross.command.custody.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.custody.BookKeeper;
import dev.uncross.plumbing.custody.Books;
import dev.uncross.plumbing.custody.HoldFacts;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.journal.Subscriptions;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Component;

/**
 * The custody books as a transaction sees them. A book's parts live in many streams, so whoever
 * reads one watches its market: the work is stored only if the book has not changed meanwhile.
 */
@Component
public class Custody {
  private static final Selection NEW_BANK_ACCOUNTS =
      Selection.of(MarketCreated.class, CustodianIbanChanged.class);

  private final JournalReader reader;
  private final BookKeeper keeper;
  private final AccountCache accounts;
  private final HoldFacts facts;
  private final PersonalData personalData;

  Custody(
      JournalReader reader,
      JournalHead head,
      Subscriptions subscriptions,
      AccountCache accounts,
      HoldFacts facts,
      PersonalData personalData) {
    this.reader = reader;
    this.keeper = new BookKeeper("custody", reader, subscriptions, head);
    this.accounts = accounts;
    this.facts = facts;
    this.personalData = personalData;
  }

  /** With all that the transaction has staged so far; ask again after staging more. */
  public CustodyBook in(Transaction transaction, String marketId) {
    return booksIn(transaction, marketId).of(marketId);
  }

  /** For a look that decides nothing. */
  public CustodyBook now(String marketId) {
    return keeper.atLeastAt(reader.head()).of(marketId);
  }

  public BankLine line(Transaction transaction, String marketId, String lineId) {
    return in(transaction, marketId)
        .findLine(lineId)
        .orElseThrow(() -> Refusal.notFound("Line " + lineId));
  }

  public Payment payment(Transaction transaction, String marketId, String paymentId) {
    return in(transaction, marketId)
        .findPayment(paymentId)
        .orElseThrow(() -> Refusal.notFound("Payment " + paymentId));
  }

  public DividendFunds dividend(Transaction transaction, String marketId, int number) {
    return in(transaction, marketId)
        .findDividend(number)
        .orElseThrow(() -> Refusal.notFound("Dividend " + number));
  }

  public OfferingFunds offering(Transaction transaction, String marketId, int number) {
    return in(transaction, marketId)
        .findOffering(number)
        .orElseThrow(() -> Refusal.notFound("Offering " + number));
  }

  /** Why each waiting payment that may not leave is held. That depends on trading too. */
  public Map<String, HoldReason> holds(Transaction transaction, MarketState market) {
    transaction.watchMarket(market.marketId());
    return holdsAfter(transaction, market, CashChanges.NONE).decide();
  }

  /** The part of an account's cash that the bank has not shown. */
  public Money unshown(Transaction transaction, MarketState market, String accountId) {
    return holdsAfter(transaction, market, CashChanges.NONE).unshown(accountId);
  }

  /**
   * What holds payments once the staged events are stored, which make these changes to accounts.
   */
  public Holds holdsAfter(Transaction transaction, MarketState market, CashChanges changes) {
    return facts.of(
        booksIn(transaction, market.marketId()),
        market,
        new CachedRegister(accounts, market.marketId(), changes, freezesIn(transaction)));
  }

  /** The same without anything that is staged, for a look that decides nothing. */
  public Holds holdsNow(MarketState market) {
    return facts.of(
        keeper.atLeastAt(reader.head()),
        market,
        new CachedRegister(accounts, market.marketId(), CashChanges.NONE, Map.of()));
  }

  /** Refuses if another market has a better claim to this IBAN. */
  public void requireOwn(Transaction transaction, String marketId, String iban) {
    Books books = booksIn(transaction, marketId);
    List<PersonalData.KeptIban> kept = personalData.keptIbans(List.of(iban));
    transaction.watch(NEW_BANK_ACCOUNTS);
    kept.stream()
        .map(PersonalData.KeptIban::owner)
        .filter(owner -> owner.startsWith(Streams.MARKETS))
        .forEach(owner -> in(transaction, requireNonNull(Streams.marketOf(owner))));
    String first = books.claimant(kept).orElse(marketId);
    if (!first.equals(marketId)) {
      throw new Refusal(
          Code.IBAN_IN_USE,
          "Market %s has imported statements of this IBAN. Each market needs an account of its own: set another custodian IBAN for one of them."
              .formatted(first),
          "2.3(3)");
    }
  }

  public String ibanOf(MarketState market) {
    return personalData.find(market.custodianIbanRef()).orElseThrow();
  }

  public LineDetails detailsOf(BankLine line) {
    return LineDetails.of(line, personalData.findAll(line.refs()));
  }

  /** Whether it is then frozen, for each account whose freeze the transaction begins or ends. */
  private static Map<String, Boolean> freezesIn(Transaction transaction) {
    Map<String, Boolean> frozen = new HashMap<>();
    for (Event event : transaction.staged()) {
      if (event instanceof AccountEvent.AccountFrozen
          || event instanceof AccountEvent.AccountUnfrozen) {
        frozen.put(((AccountEvent) event).accountId(), event instanceof AccountEvent.AccountFrozen);
      }
    }
    return frozen;
  }

  private Books booksIn(Transaction transaction, String marketId) {
    long start = transaction.watch(Books.EVENTS.inMarket(marketId));
    Draft draft = transaction.attachment(Draft.class, first -> new Draft(keeper.atLeastAt(start)));
    List<Event> staged = transaction.staged();
    while (draft.applied < staged.size()) {
      draft.books = draft.books.after(staged.get(draft.applied++), Long.MAX_VALUE);
    }
    return draft.books;
  }

  /** The books with so many of one transaction's staged events. */
  private static final class Draft {
    private Books books;
    private int applied;

    Draft(Books books) {
      this.books = books;
    }
  }

  private record CachedRegister(
      AccountCache accounts, String marketId, CashChanges changes, Map<String, Boolean> freezes)
      implements HoldFacts.Register {
    @Override
    public Money fees() {
      return accounts.fees(marketId).plus(changes.fees());
    }

    @Override
    public List<HoldFacts.Standing> withDebtors(Set<String> accountIds) {
      return accounts
          .all(marketId)
          .filter(
              account ->
                  changes.balanceOf(account).signum() < 0
                      || accountIds.contains(account.accountId()))
          .map(
              account ->
                  new HoldFacts.Standing(
                      account.accountId(),
                      account.holderRef(),
                      changes.balanceOf(account),
                      account.reservedCash(),
                      account.ibanRef(),
                      freezes.getOrDefault(account.accountId(), account.frozenAt() != null)))
          .toList();
    }
  }
}
