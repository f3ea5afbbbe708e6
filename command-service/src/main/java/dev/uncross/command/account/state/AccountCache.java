package dev.uncross.command.account.state;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.machinery.journal.StateCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.KnownMembers;
import dev.uncross.plumbing.journal.Bookmark;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.journal.Subscription;
import dev.uncross.plumbing.journal.Subscriptions;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.snapshot.AccountAccess;
import dev.uncross.plumbing.snapshot.AccountSnapshot;
import dev.uncross.plumbing.snapshot.SnapshotPart;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Every account's state, folded from the journal. It spares a command the account's past, and it is
 * where a round finds its book and a dividend its holders.
 */
@Component
public class AccountCache extends StateCache<AccountSnapshot> implements KnownMembers {
  private static final Selection ACCOUNTS = Selection.EVERYTHING.inStreams(Streams.ACCOUNTS);

  /** Fewer events than this are read about as quickly as a snapshot. */
  private static final int WORTH_STORING = 50_000;

  private final JournalReader reader;
  private final Subscription subscription;

  private final StoredAccounts stored;

  private volatile long storedTo;
  private long lastLook;

  AccountCache(
      JournalReader reader,
      JournalHead head,
      Subscriptions subscriptions,
      StoredAccounts stored,
      Workers workers) {
    super(Streams.ACCOUNTS);
    this.reader = reader;
    this.stored = stored;
    this.subscription =
        subscriptions.start(
            new Subscription.Plan(
                "register",
                ACCOUNTS,
                head,
                Bookmark.inMemory(this::restore),
                Duration.ofSeconds(1)),
            stretch -> stretch.events().forEach(this::advance));
    workers.warmUp("snapshots", Duration.ofSeconds(5), this::storeIfWorthIt);
  }

  /** An account in a transaction, with whatever that has staged. */
  public Optional<AccountState> find(Transaction transaction, String marketId, String accountId) {
    return transaction
        .state(this, Streams.account(marketId, accountId))
        .map(AccountSnapshot::state);
  }

  public boolean isLinked(Transaction transaction, String stream) {
    return transaction
        .state(this, stream)
        .filter(account -> account.access().subject() != null)
        .isPresent();
  }

  /** Its invitation, if that is still good. */
  public Optional<InvitationIssued> invitation(Transaction transaction, String stream) {
    return transaction
        .state(this, stream)
        .map(AccountSnapshot::access)
        .filter(access -> access.isInvitedAt(transaction.now()))
        .map(AccountAccess::invitation);
  }

  public AccountState in(Transaction transaction, String marketId, String accountId) {
    return find(transaction, marketId, accountId)
        .orElseThrow(() -> Refusal.notFound("Account " + accountId + " in market " + marketId));
  }

  @Override
  public Optional<String> memberOf(String marketId, String accountId) {
    return subscription.hasCaughtUp()
        ? known(Streams.account(marketId, accountId)).map(account -> account.state().memberId())
        : Optional.empty();
  }

  /** For a look that decides nothing, and so may be a moment behind. */
  public Optional<AccountState> lastKnown(String stream) {
    if (!subscription.hasCaughtUp()) {
      catchUp();
    }
    return known(stream).map(AccountSnapshot::state);
  }

  /** All that a market's accounts have been charged. */
  public Money fees(String marketId) {
    return Money.sum(current(marketId).map(AccountSnapshot::fees));
  }

  /** A market's accounts as they stand in the journal now, in no order. */
  public Stream<AccountState> all(String marketId) {
    return current(marketId).map(AccountSnapshot::state);
  }

  /** A market's accounts as they stand in the journal now, by id. */
  public List<AccountState> accounts(String marketId, Predicate<AccountState> wanted) {
    return all(marketId).filter(wanted).sorted(comparing(AccountState::accountId)).toList();
  }

  /** A market's open accounts whose access is as wanted, by id. */
  public List<AccountState> withAccess(String marketId, Predicate<AccountAccess> wanted) {
    return current(marketId)
        .filter(account -> account.state().closedAt() == null && wanted.test(account.access()))
        .map(AccountSnapshot::state)
        .sorted(comparing(AccountState::accountId))
        .toList();
  }

  /**
   * The subject that is linked to each account that has a link, in any market, by the account's
   * stream.
   */
  public Map<String, String> links() {
    catchUp();
    return cached(Streams.ACCOUNTS)
        .filter(account -> account.access().subject() != null)
        .collect(
            toMap(
                account -> Streams.account(account.state().marketId(), account.state().accountId()),
                account -> requireNonNull(account.access().subject())));
  }

  /** The accounts that have an order, the earliest order first. */
  public List<AccountState> book(String marketId) {
    return current(marketId)
        .filter(account -> account.state().order() != null)
        .sorted(comparingLong(AccountSnapshot::orderPosition))
        .map(AccountSnapshot::state)
        .toList();
  }

  @Override
  protected AccountSnapshot fold(@Nullable AccountSnapshot state, Event event, long position) {
    return AccountSnapshot.fold(state, (AccountEvent) event, position);
  }

  /** The position of the snapshot that this node last read or wrote; 0 if none. */
  public long storedTo() {
    return storedTo;
  }

  /** Stores every account, for the next start. */
  public void store() {
    catchUp();
    long complete = subscription.position();
    stored.store(complete, contents(SnapshotPart.Entry::new));
    storedTo = complete;
  }

  /** Reads the journal to its present end. */
  public void catchUp() {
    subscription.catchUp(reader.head());
  }

  private Stream<AccountSnapshot> current(String marketId) {
    catchUp();
    return cached(Streams.account(marketId, ""));
  }

  private long restore() {
    storedTo =
        stored.load(
            entry ->
                restore(
                    Streams.account(
                        entry.account().state().marketId(), entry.account().state().accountId()),
                    entry.sequence(),
                    entry.account()));
    return storedTo;
  }

  /**
   * In a quiet moment once there are more new events than accounts, and at any moment once there
   * are ten times that.
   */
  private boolean storeIfWorthIt() {
    long reached = subscription.position();
    boolean quiet = reader.head() - lastLook < 100;
    lastLook = reached;
    if (reached - storedTo > Math.max(WORTH_STORING, size()) * (quiet ? 1L : 10L)) {
      store();
    }
    return false;
  }
}
