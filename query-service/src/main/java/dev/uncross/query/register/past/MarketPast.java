package dev.uncross.query.register.past;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Component;

/**
 * Folds a market's accounts from the journal up to a moment. Memory follows the number of accounts.
 */
@Component
class MarketPast {
  private final JournalReader journal;
  private final MarketQueries markets;

  /** One at a time, and kept briefly, since a client pages through the same moment. */
  private final Cache<List<Object>, List<PastAccount>> recent =
      Caffeine.newBuilder().maximumSize(1).expireAfterAccess(Duration.ofSeconds(30)).build();

  /**
   * An account with the positions at which it was opened and at which its latest order was placed.
   */
  record PastAccount(AccountState state, long openedAt, long orderPlacedAt) {}

  MarketPast(JournalReader journal, MarketQueries markets) {
    this.journal = journal;
    this.markets = markets;
  }

  /** The moment held to a position: that of the earlier pages, and at most the journal's end. */
  Moment fixed(Moment moment, Paging paging) {
    return new Moment(
        moment.asOf(),
        Math.min(
            paging
                .moment()
                .orElseGet(() -> requireNonNullElse(moment.asOfPosition(), Long.MAX_VALUE)),
            journal.head()));
  }

  /** At a {@link #fixed} moment, in the order in which they were opened. */
  synchronized List<PastAccount> accounts(String marketId, Moment moment) {
    markets.state(marketId);
    return recent.get(
        List.of(marketId, moment),
        key -> fold(marketId, moment, requireNonNull(moment.asOfPosition())));
  }

  private List<PastAccount> fold(String marketId, Moment moment, long head) {
    Map<String, PastAccount> accounts = new LinkedHashMap<>();
    Set<String> pastTheMoment = new HashSet<>();
    for (StoredEvent stored :
        journal.scan(0, head, Selection.EVERYTHING.inStreams(Streams.account(marketId, "")))) {
      // Requests commit a little out of time order, so each account stops at its own first later
      // event.
      if (pastTheMoment.contains(stored.stream())) {
        continue;
      }
      var event = (AccountEvent) stored.decode();
      long position = stored.position();
      if (!moment.includes(position, event)) {
        pastTheMoment.add(stored.stream());
        continue;
      }
      accounts.compute(
          stored.stream(),
          (stream, before) ->
              before == null
                  ? new PastAccount(AccountState.fold(null, event), position, 0)
                  : new PastAccount(
                      AccountState.fold(before.state(), event),
                      before.openedAt(),
                      event instanceof OrderPlaced ? position : before.orderPlacedAt()));
    }
    return List.copyOf(accounts.values());
  }
}
