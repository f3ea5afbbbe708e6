package dev.uncross.query.trading.feed;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.EventIndex;
import dev.uncross.query.machinery.projection.EventIndex.Entry;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.MarketResumed;
import dev.uncross.shared.market.MarketEvent.MarketSuspended;
import dev.uncross.shared.market.MarketEvent.OrderLimitsSet;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.market.MarketEvent.TechnicalMidPriceSet;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.member.MemberEvent.MemberContactSet;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.venue.ReadModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Notes whose feed each event is in. What it says is read from the journal. */
@Component
class FeedProjection extends Projection {
  /** In place of a member. */
  static final String ALL = "";

  static final EventIndex FEEDS = new EventIndex("feed");

  private static final List<Class<?>> NOTICES =
      List.of(
          MarketCreated.class,
          TechnicalMidPriceSet.class,
          BookClosed.class,
          BookOpened.class,
          RoundSkipped.class,
          RoundPriced.class,
          RoundSettled.class,
          RoundRevoked.class,
          MarketSuspended.class,
          MarketResumed.class,
          OrderLimitsSet.class,
          RuleChangeAnnounced.class,
          RuleChangeWithdrawn.class,
          RulesChanged.class,
          DividendDeclared.class,
          DividendCancelled.class,
          OfferingEvent.OfferingOpened.class);

  private final JdbcOperations jdbc;

  FeedProjection(JdbcOperations jdbc) {
    super(
        ReadModel.feed,
        List.of(FEEDS.table(), "feed_owner"),
        Stream.concat(
                NOTICES.stream(),
                Stream.of(AccountEvent.class, OrderRefused.class, MemberEvent.class))
            .toList());
    this.jdbc = jdbc;
  }

  private record Owner(String stream, String memberId) {}

  @Override
  public void apply(List<Recorded> batch) {
    Map<String, String> owners = ownersBefore(batch);
    Map<String, String> newOwners = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (Recorded recorded : batch) {
      Event event = recorded.event();
      String account = accountOf(recorded);
      if (account != null) {
        String before = newOwners.getOrDefault(account, owners.get(account));
        if (before != null) {
          entries.add(new Entry(before, recorded.position()));
        }
        newOwnerBy(event)
            .ifPresent(
                owner -> {
                  newOwners.put(account, owner);
                  entries.add(new Entry(owner, recorded.position()));
                });
      } else if (event instanceof MemberEvent own
          && !(own instanceof MemberAdmitted || own instanceof MemberContactSet)) {
        entries.add(new Entry(own.memberId(), recorded.position()));
      } else if (NOTICES.contains(event.getClass())
          && !(event instanceof OfferingEvent.OfferingOpened opened
              && opened.offer().accountIds() != null)) {
        entries.add(new Entry(ALL, recorded.position()));
      }
    }
    FEEDS.add(jdbc, entries);
    Columns.of(Owner.class)
        .insert(
            jdbc,
            "feed_owner",
            newOwners.entrySet().stream()
                .map(owner -> new Owner(owner.getKey(), owner.getValue()))
                .toList(),
            "on conflict (stream) do update set member_id = excluded.member_id");
  }

  private Map<String, String> ownersBefore(List<Recorded> batch) {
    Set<String> accounts =
        batch.stream().map(FeedProjection::accountOf).filter(Objects::nonNull).collect(toSet());
    return jdbc
        .query(
            "select * from feed_owner where stream = any(?)",
            Columns.of(Owner.class),
            (Object) accounts.toArray(String[]::new))
        .stream()
        .collect(toMap(Owner::stream, Owner::memberId));
  }

  /** The stream of the account that an event is about, if any. */
  private static @Nullable String accountOf(Recorded recorded) {
    if (recorded.event() instanceof OrderRefused refused) {
      return Streams.account(refused.marketId(), refused.accountId());
    }
    return recorded.event() instanceof AccountEvent ? recorded.stream() : null;
  }

  private static Optional<String> newOwnerBy(Event event) {
    if (event instanceof AccountOpened opened) {
      return Optional.of(opened.memberId());
    }
    return event instanceof AccountMoved moved ? Optional.of(moved.memberId()) : Optional.empty();
  }
}
