package dev.uncross.command.custody.state;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/**
 * Every market's {@link CustodyBook}. Its parts live in many streams, so whoever decides on one
 * does so while nobody else can append. The back office writes seldom, and can afford that.
 */
@Component
public class Custody {
  private final JournalReader reader;
  private final PersonalData personalData;
  private final Map<String, CustodyBook> books = new HashMap<>();
  private long readTo;

  Custody(JournalReader reader, PersonalData personalData) {
    this.reader = reader;
    this.personalData = personalData;
  }

  /** With all that the transaction has staged so far; ask again after staging more. */
  public CustodyBook in(Transaction transaction, String marketId) {
    return drafts(transaction).of(marketId);
  }

  /** For a look that decides nothing. The book must not be used after it. */
  public synchronized <T> T glance(String marketId, Function<CustodyBook, T> look) {
    catchUp();
    return look.apply(requireNonNull(books.get(marketId)));
  }

  /**
   * Refuses if another market was the first to import a statement of this IBAN, unless that one has
   * left the account and has nothing of it on its books (rule 2.3(3)).
   */
  public void requireOwn(Transaction transaction, String marketId, String iban) {
    claimant(transaction, iban)
        .filter(other -> !other.equals(marketId))
        .ifPresent(
            other -> {
              throw new Refusal(
                  Code.IBAN_IN_USE,
                  "Market %s has imported statements of this IBAN. Each market needs an account of its own: set another custodian IBAN for one of them."
                      .formatted(other),
                  "2.3(3)");
            });
  }

  public String ibanOf(MarketState market) {
    return personalData.find(market.custodianIbanRef()).orElseThrow();
  }

  /** Empty if the details have been erased, or the bank gave none. */
  public LineDetails detailsOf(BankLine line) {
    return line.details(personalData.findAll(line.refs()));
  }

  private Optional<String> claimant(Transaction transaction, String iban) {
    record Claim(String marketId, long since) {}
    List<Claim> claims = new ArrayList<>();
    for (PersonalData.KeptIban kept : personalData.keptIbans(List.of(iban))) {
      if (kept.owner().startsWith(Streams.MARKETS)) {
        String marketId = requireNonNull(Streams.marketOf(kept.owner()));
        CustodyBook book = in(transaction, marketId);
        BankAccount account = book.bankAccount(kept.ref());
        if (!account.statements().isEmpty()
            && (account.equals(book.bankAccount()) || account.booked().signum() != 0)) {
          claims.add(new Claim(marketId, account.claimedAt()));
        }
      }
    }
    return claims.stream().min(comparingLong(Claim::since)).map(Claim::marketId);
  }

  private Drafts drafts(Transaction transaction) {
    return transaction.attachment(
        Drafts.class,
        first -> {
          // Before the lock too, so that little is left to read under it.
          catchUp();
          first.requireExclusive();
          return new Drafts(first);
        });
  }

  private synchronized void catchUp() {
    long head = reader.head();
    for (StoredEvent stored : reader.scan(readTo, head, CustodyBook.EVENTS)) {
      books
          .computeIfAbsent(
              requireNonNull(Streams.marketOf(stored.stream())), id -> new CustodyBook(null))
          .apply(stored.decode(), stored.position());
      readTo = stored.position();
    }
    readTo = head;
  }

  private synchronized CustodyBook draftOf(String marketId) {
    return new CustodyBook(books.get(marketId));
  }

  /** One transaction's books. While it holds the head, their bases do not move. */
  private final class Drafts {
    private final Transaction transaction;
    private final Map<String, CustodyBook> drafts = new HashMap<>();
    private int applied;

    Drafts(Transaction transaction) {
      this.transaction = transaction;
    }

    CustodyBook of(String marketId) {
      List<Event> staged = transaction.staged();
      for (; applied < staged.size(); applied++) {
        Event event = staged.get(applied);
        String owner = Streams.marketOf(event.stream());
        if (owner != null) {
          drafts.computeIfAbsent(owner, Custody.this::draftOf).apply(event, Long.MAX_VALUE);
        }
      }
      return drafts.computeIfAbsent(marketId, Custody.this::draftOf);
    }
  }
}
