package dev.uncross.query.register.past;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Level;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The book and the register at any moment. */
@Component
public class PastQueries {

  private final MarketPast past;
  private final PersonalData personalData;

  PastQueries(MarketPast past, PersonalData personalData) {
    this.past = past;
    this.personalData = personalData;
  }

  public record BookEntry(String accountId, String memberId, @JsonUnwrapped OrderView order) {}

  /** A page of the book's orders, with all of its levels. */
  public record WholeBook(
      List<BookEntry> items, @Nullable String next, List<Level> bids, List<Level> offers) {}

  /** The name and IBAN are null once they have been erased. */
  public record Holding(
      String accountId,
      String memberId,
      @Nullable String name,
      @Nullable String iban,
      long certificates) {}

  public WholeBook book(String marketId, Moment moment, Paging paging) {
    Moment fixed = past.fixed(moment, paging);
    List<MarketPast.PastAccount> ordering =
        past.accounts(marketId, fixed).stream()
            .filter(account -> account.state().order() != null)
            .sorted(comparingLong(MarketPast.PastAccount::orderPlacedAt))
            .toList();
    Listing<BookEntry> page =
        paging.of(
            ordering.stream()
                .map(
                    account ->
                        new Paging.Keyed<>(account.orderPlacedAt(), entryOf(account.state()))));
    Ladder ladder =
        Ladder.of(
            ordering.stream()
                .map(account -> requireNonNull(account.state().order()).inBook())
                .toList());
    return new WholeBook(
        page.items(),
        page.at(requireNonNull(fixed.asOfPosition())).next(),
        ladder.bids(),
        ladder.offers());
  }

  public Listing<Holding> register(String marketId, Moment moment, Paging paging) {
    Moment fixed = past.fixed(moment, paging);
    return holdings(past.accounts(marketId, fixed), paging)
        .at(requireNonNull(fixed.asOfPosition()));
  }

  public Stream<Holding> wholeRegister(String marketId, Moment moment) {
    List<MarketPast.PastAccount> accounts =
        past.accounts(marketId, past.fixed(moment, Paging.of(1, null)));
    return Paging.all(paging -> holdings(accounts, paging));
  }

  private Listing<Holding> holdings(List<MarketPast.PastAccount> accounts, Paging paging) {
    Listing<AccountState> page =
        paging.of(
            accounts.stream()
                .filter(account -> account.state().closedAt() == null)
                .map(account -> new Paging.Keyed<>(account.openedAt(), account.state())));
    Map<String, String> details =
        personalData.findAll(
            page.items().stream()
                .flatMap(account -> Stream.of(account.holderRef(), account.ibanRef()))
                .filter(Objects::nonNull)
                .toList());
    return new Listing<>(
        page.items().stream()
            .map(
                account ->
                    new Holding(
                        account.accountId(),
                        account.memberId(),
                        Optional.ofNullable(details.get(account.holderRef()))
                            .map(json -> Holder.parse(json).name())
                            .orElse(null),
                        details.get(account.ibanRef()),
                        account.certificates()))
            .toList(),
        page.next());
  }

  private static BookEntry entryOf(AccountState account) {
    return new BookEntry(
        account.accountId(),
        account.memberId(),
        OrderView.of(requireNonNull(account.order()), OrderStatus.OPEN));
  }
}
