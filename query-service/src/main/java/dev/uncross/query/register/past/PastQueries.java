package dev.uncross.query.register.past;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.PastAccount;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.auction.Level;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The book and the register at any moment. */
@Component
public class PastQueries {

  /** A second's slack, since the database rounds; the accounts themselves decide. */
  private static final String OPENINGS =
      """
      select position, split_part(stream, '/', 3) as account_id from journal.event
      where type = 'AccountOpened' and split_part(stream, '/', 2) = ? and position <= ?
        and (?::timestamptz is null or substring(payload from '"at":"([^"]*)"')::timestamptz - interval '1 second' <= ?)""";

  private final BookPast books;
  private final AccountPast past;
  private final MarketQueries markets;
  private final JournalReader journal;
  private final JdbcOperations jdbc;
  private final PersonalData personalData;

  PastQueries(
      BookPast books,
      AccountPast past,
      MarketQueries markets,
      JournalReader journal,
      JdbcOperations jdbc,
      PersonalData personalData) {
    this.books = books;
    this.past = past;
    this.markets = markets;
    this.journal = journal;
    this.jdbc = jdbc;
    this.personalData = personalData;
  }

  public record BookEntry(String accountId, String memberId, @JsonUnwrapped OrderView order) {}

  /** A page of the book's orders, with all of its levels. */
  public record WholeBook(
      List<BookEntry> items, @Nullable String next, List<Level> bids, List<Level> offers) {}

  /** The name, IBAN and address are null once they have been erased. */
  public record Holding(
      String accountId,
      String memberId,
      @Nullable String name,
      @Nullable String iban,
      long certificates,
      @Nullable Address address) {
    /** The issuer never sees an IBAN. */
    public Holding seenBy(Caller caller) {
      return caller.role() == Role.ISSUER
          ? new Holding(accountId, memberId, name, null, certificates, address)
          : this;
    }
  }

  /** An account with all that is known of its holder, which is null once it has been erased. */
  public record Entry(AccountState account, @Nullable Holder holder, @Nullable String iban) {
    public Holding holding() {
      return new Holding(
          account.accountId(),
          account.memberId(),
          holder == null ? null : holder.name(),
          iban,
          account.certificates(),
          holder == null ? null : holder.address());
    }
  }

  public WholeBook book(String marketId, Moment moment, Paging paging) {
    Moment fixed = fixed(marketId, moment, paging);
    BookPast.Book book = books.at(marketId, fixed);
    Listing<String> page =
        paging.of(
            book.orders().stream()
                .map(order -> new Paging.Keyed<>(order.position(), order.accountId())));
    Map<String, PastAccount> accounts = past.at(marketId, page.items(), fixed);
    return new WholeBook(
        page.items().stream()
            .map(accountId -> entryOf(requireNonNull(accounts.get(accountId)).state()))
            .toList(),
        page.at(fixed.lastPosition()).next(),
        book.ladder().bids(),
        book.ladder().offers());
  }

  public Listing<Holding> register(String marketId, Moment moment, Paging paging) {
    Moment fixed = fixed(marketId, moment, paging);
    return entries(marketId, fixed, paging).map(Entry::holding).at(fixed.lastPosition());
  }

  public Stream<Entry> wholeRegister(String marketId, Moment moment) {
    Moment fixed = fixed(marketId, moment, Paging.of(1, null));
    return Paging.all(paging -> entries(marketId, fixed, paging));
  }

  /** The moment held to a position: that of the earlier pages, and at most the journal's end. */
  private Moment fixed(String marketId, Moment moment, Paging paging) {
    markets.state(marketId);
    return new Moment(
        moment.asOf(), Math.min(paging.moment().orElseGet(moment::lastPosition), journal.head()));
  }

  /**
   * The accounts that were open at a moment, from a page's first on. They are read as the stream is
   * used.
   */
  private Stream<Paging.Keyed<AccountState>> openAccounts(
      String marketId, Moment moment, Paging paging) {
    OffsetDateTime asOf = moment.asOf() == null ? null : Rows.time(moment.asOf());
    LongFunction<List<Paging.Keyed<String>>> after =
        position ->
            jdbc.query(
                OPENINGS + " and position > ? order by position limit ?",
                (row, number) ->
                    new Paging.Keyed<>(row.getLong("position"), row.getString("account_id")),
                marketId,
                moment.lastPosition(),
                asOf,
                asOf,
                position,
                paging.size() + 1);
    return Stream.iterate(
            after.apply(paging.after()),
            some -> !some.isEmpty(),
            some ->
                some.size() <= paging.size()
                    ? List.of()
                    : after.apply(some.get(some.size() - 1).key()))
        .flatMap(
            some -> {
              Map<String, PastAccount> then =
                  past.at(marketId, some.stream().map(Paging.Keyed::item).toList(), moment);
              return some.stream()
                  .flatMap(
                      opening ->
                          Stream.ofNullable(then.get(opening.item()))
                              .map(account -> new Paging.Keyed<>(opening.key(), account.state())));
            })
        .filter(account -> account.item().closedAt() == null);
  }

  private Listing<Entry> entries(String marketId, Moment moment, Paging paging) {
    Listing<AccountState> page = paging.of(openAccounts(marketId, moment, paging));
    return new Listing<>(withHolders(page.items()), page.next());
  }

  /** These accounts with the details that their references point to. */
  public List<Entry> withHolders(List<AccountState> accounts) {
    Map<String, String> details =
        personalData.findAll(
            accounts.stream()
                .flatMap(account -> Stream.of(account.holderRef(), account.ibanRef()))
                .filter(Objects::nonNull)
                .toList());
    return accounts.stream()
        .map(
            account ->
                new Entry(
                    account,
                    Optional.ofNullable(details.get(account.holderRef()))
                        .map(Holder::parse)
                        .orElse(null),
                    details.get(account.ibanRef())))
        .toList();
  }

  private static BookEntry entryOf(AccountState account) {
    return new BookEntry(
        account.accountId(),
        account.memberId(),
        OrderView.of(requireNonNull(account.order()), OrderStatus.OPEN));
  }
}
