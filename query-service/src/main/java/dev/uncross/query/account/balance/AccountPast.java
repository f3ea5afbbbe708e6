package dev.uncross.query.account.balance;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.event.Streams;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * An account's past, read from the journal. It begins at the nearest snapshot, so it costs the same
 * however long that past is, and it needs none.
 */
@Component
public class AccountPast {
  private static final String SNAPSHOTS =
      """
      select s.snapshot from unnest(?::text[]) wanted (stream),
        lateral (select * from query.account_snapshot
          where stream = wanted.stream and position <= ? and latest <= coalesce(?::timestamptz, 'infinity')  and movements <= ? and $undamaged
          order by position desc limit 1) s"""
          .replace("$undamaged", PastAccount.UNDAMAGED);

  private final JournalReader journal;
  private final JdbcOperations jdbc;
  private final ReadModels readModels;
  private final PersonalData personalData;

  AccountPast(
      JournalReader journal,
      JdbcOperations jdbc,
      ReadModels readModels,
      PersonalData personalData) {
    this.journal = journal;
    this.jdbc = jdbc;
    this.readModels = readModels;
    this.personalData = personalData;
  }

  /** An event, with the state in which it left the account. */
  public record Step(AccountEvent event, PastAccount snapshot) {
    public long position() {
      return snapshot.position();
    }

    /** Only for a step that is a movement. */
    public Effect effect() {
      return event.effect().orElseThrow();
    }

    public AccountState after() {
      return snapshot.state();
    }
  }

  /** Refuses if the account does not exist. */
  public AccountOpened opening(String marketId, String accountId) {
    return (AccountOpened)
        journal
            .first(Streams.account(marketId, accountId))
            .orElseThrow(() -> Refusal.notFound("Account " + accountId + " in market " + marketId))
            .decode();
  }

  /**
   * Those of these accounts that had been opened by a moment, as they stood then. Each stops at its
   * own first later event.
   */
  public Map<String, PastAccount> at(
      String marketId, Collection<String> accountIds, Moment moment) {
    Set<String> open =
        accountIds.stream()
            .map(accountId -> Streams.account(marketId, accountId))
            .collect(toCollection(HashSet::new));
    Map<String, PastAccount> reached =
        snapshots(open, moment, Long.MAX_VALUE)
            .collect(toMap(PastAccount::stream, snapshot -> snapshot));
    while (!open.isEmpty()) {
      Map<String, Long> from =
          open.stream().collect(toMap(stream -> stream, stream -> sequenceOf(reached.get(stream))));
      for (StoredEvent stored : journal.tails(from, PastAccount.EVERY)) {
        if (open.contains(stored.stream())) {
          var event = (AccountEvent) stored.decode();
          if (moment.includes(stored.position(), event)) {
            reached.put(
                stored.stream(),
                PastAccount.fold(reached.get(stored.stream()), stored.position(), event));
          } else {
            open.remove(stored.stream());
          }
        }
      }
      open.removeIf(
          stream ->
              sequenceOf(reached.get(stream)) - requireNonNull(from.get(stream))
                  < PastAccount.EVERY);
    }
    return reached.values().stream()
        .collect(toMap(snapshot -> snapshot.state().accountId(), snapshot -> snapshot));
  }

  /** Refuses if it had not been opened then. */
  public PastAccount at(String marketId, String accountId, Moment moment) {
    PastAccount found = at(marketId, List.of(accountId), moment).get(accountId);
    if (found == null) {
      opening(marketId, accountId);
      throw new Refusal(Code.NOT_FOUND, "Account " + accountId + " had not been opened then.");
    }
    return found;
  }

  public AccountView viewAt(String marketId, String accountId, Moment moment) {
    return viewOf(at(marketId, accountId, moment).state());
  }

  /**
   * Its steps that move cash or certificates, after a moment. They are read as the stream is used.
   */
  public Stream<Step> movementsAfter(String marketId, String accountId, Moment moment) {
    String stream = Streams.account(marketId, accountId);
    return steps(
            stream,
            snapshots(Set.of(stream), moment, Long.MAX_VALUE).findAny().orElse(null),
            this::pastTheQuiet)
        .dropWhile(step -> moment.includes(step.position(), step.event()))
        .filter(step -> step.event().effect().isPresent());
  }

  /** Its last so many, oldest first. */
  public Stream<Step> lastMovements(String marketId, String accountId, int count) {
    String stream = Streams.account(marketId, accountId);
    long skipped = at(marketId, accountId, Moment.NOW).movements() - count;
    return steps(
            stream,
            snapshots(Set.of(stream), Moment.NOW, skipped).findAny().orElse(null),
            this::pastTheQuiet)
        .filter(step -> step.event().effect().isPresent() && step.snapshot().movements() > skipped);
  }

  /** All its steps from an order's placing to that order's end; none if it never had the order. */
  public List<Step> ofOrder(String marketId, String accountId, String orderId) {
    String stream = Streams.account(marketId, accountId);
    long shown = readModels.position();
    long before =
        OrderChanges.Placement.find(jdbc, stream, orderId)
            .map(placement -> placement.position() - 1)
            .orElse(shown);
    Predicate<Step> inBook =
        step -> step.after().order() != null && step.after().order().orderId().equals(orderId);
    return steps(stream, snapshotBy(stream, before), UnaryOperator.identity())
        .dropWhile(inBook.negate())
        .takeWhile(
            inBook.or(
                step ->
                    step.event() instanceof OrderEvent order && order.orderId().equals(orderId)))
        .toList();
  }

  /**
   * The sequence number of one of the stream's events shortly before a position; -1 if there is
   * none to go by.
   */
  public long sequenceBy(String stream, long position) {
    return sequenceOf(snapshotBy(stream, position));
  }

  /**
   * These accounts of a market as they stood at a position, which is not after the one that they
   * show.
   */
  List<AccountView> backTo(long position, String marketId, List<AccountView> accounts) {
    Set<String> changed =
        journal.changedAfter(
            position,
            accounts.stream()
                .map(account -> Streams.account(marketId, account.accountId()))
                .toList());
    Map<String, PastAccount> then =
        changed.isEmpty()
            ? Map.of()
            : at(
                marketId,
                accounts.stream()
                    .map(AccountView::accountId)
                    .filter(id -> changed.contains(Streams.account(marketId, id)))
                    .toList(),
                new Moment(null, position));
    return accounts.stream()
        .map(
            account ->
                Optional.ofNullable(then.get(account.accountId()))
                    .map(past -> viewOf(past.state()))
                    .orElse(account))
        .toList();
  }

  /** {@code onward} says where to go on after each stretch of events. */
  private Stream<Step> steps(
      String stream, @Nullable PastAccount from, UnaryOperator<PastAccount> onward) {
    return Stream.iterate(
            stretchAfter(stream, from),
            steps -> !steps.isEmpty(),
            steps ->
                steps.size() < PastAccount.EVERY
                    ? List.of()
                    : stretchAfter(stream, onward.apply(steps.get(steps.size() - 1).snapshot())))
        .flatMap(List::stream);
  }

  private List<Step> stretchAfter(String stream, @Nullable PastAccount from) {
    List<Step> steps = new ArrayList<>();
    PastAccount reached = from;
    for (StoredEvent stored : journal.tails(Map.of(stream, sequenceOf(from)), PastAccount.EVERY)) {
      var event = (AccountEvent) stored.decode();
      reached = PastAccount.fold(reached, stored.position(), event);
      steps.add(new Step(event, reached));
    }
    return steps;
  }

  /** The last snapshot before the next movement. */
  private PastAccount pastTheQuiet(PastAccount reached) {
    return snapshots(Set.of(reached.stream()), Moment.NOW, reached.movements())
        .filter(later -> later.sequence() > reached.sequence())
        .findAny()
        .orElse(reached);
  }

  private @Nullable PastAccount snapshotBy(String stream, long position) {
    return snapshots(Set.of(stream), new Moment(null, position), Long.MAX_VALUE)
        .findAny()
        .orElse(null);
  }

  /** Each stream's last by a moment that has no more than so many movements. */
  private Stream<PastAccount> snapshots(Set<String> streams, Moment moment, long movements) {
    return jdbc
        .query(
            SNAPSHOTS,
            PastAccount::of,
            streams.toArray(String[]::new),
            moment.lastPosition(),
            moment.asOf() == null ? null : Rows.time(moment.asOf()),
            movements)
        .stream();
  }

  private static long sequenceOf(@Nullable PastAccount snapshot) {
    return snapshot == null ? -1 : snapshot.sequence();
  }

  private AccountView viewOf(AccountState account) {
    OpenOrder order = account.order();
    return AccountView.of(
        account.accountId(),
        account.memberId(),
        personalData.holder(account.holderRef()),
        personalData.find(account.ibanRef()).orElse(null),
        account.paymentReference(),
        Balances.of(account),
        order == null ? null : OrderView.of(order, OrderStatus.OPEN),
        account.closedAt(),
        account.frozenAt());
  }
}
