package dev.uncross.plumbing.custody;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;

/** Every market's custody book at one position of the journal. */
public record Books(long position, PMap<String, CustodyBook> byMarket) {
  public static final Selection EVENTS = Selection.allBut(CustodyBook.NOT_NEEDED);
  public static final Books NONE = new Books(0, HashTreePMap.empty());

  public CustodyBook of(String marketId) {
    return byMarket.getOrDefault(marketId, CustodyBook.EMPTY);
  }

  public Books after(Event event, long at) {
    String marketId = Streams.marketOf(event.stream());
    return marketId == null
        ? this
        : new Books(at, byMarket.plus(marketId, of(marketId).after(event, at)));
  }

  Books after(Iterable<StoredEvent> events, long reached) {
    Books books = this;
    for (StoredEvent event : events) {
      books = books.after(event.decode(), event.position());
    }
    return new Books(reached, books.byMarket);
  }

  /**
   * The market that was the first to import a statement of an IBAN, of those that still use it or
   * have something of it on their books (rule 2.3(3)).
   *
   * @param kept wherever that IBAN is kept
   */
  public Optional<String> claimant(List<PersonalData.KeptIban> kept) {
    record Claim(String marketId, long since) {}
    List<Claim> claims = new ArrayList<>();
    for (PersonalData.KeptIban iban : kept) {
      String marketId = requireNonNullElse(Streams.marketOf(iban.owner()), "");
      CustodyBook book = of(marketId);
      book.findBankAccount(iban.ref())
          .filter(account -> !account.statements().isEmpty())
          .filter(account -> account.equals(book.bankAccount()) || account.booked().signum() != 0)
          .ifPresent(account -> claims.add(new Claim(marketId, account.claimedAt())));
    }
    return claims.stream().min(comparingLong(Claim::since)).map(Claim::marketId);
  }
}
