package dev.uncross.command.custody.dividend;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.dividend.RecordPoint;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.stereotype.Component;

/**
 * Works out who held what at a dividend's record time, by all that is known today. A transfer that
 * was reversed and a round that was revoked never happened, and a correction counts from the time
 * that it names. It goes back from today's holdings, so its cost follows what has happened since.
 */
@Component
class PastHoldings {
  private static final Selection MAY_MOVE =
      Selection.allBut(List.of(OrderPlaced.class, AccountEvent.MovesNothing.class));

  /** Well beyond the skew between two nodes' clocks. */
  private static final Duration MARGIN = Duration.ofHours(1);

  private final JournalReader journal;
  private final AccountCache accounts;

  PastHoldings(JournalReader journal, AccountCache accounts) {
    this.journal = journal;
    this.accounts = accounts;
  }

  /** By account id, with what the transaction has staged. A corrected holding can be negative. */
  SortedMap<String, Long> at(Transaction transaction, String marketId, RecordPoint point) {
    transaction.watchMarket(marketId);
    long head = journal.head();
    SortedMap<String, Long> holdings =
        accounts
            .all(marketId)
            .collect(
                toMap(
                    AccountState::accountId, AccountState::certificates, Long::sum, TreeMap::new));
    var sieve =
        new Sieve(
            point, point.position() == null ? journal.stream(Streams.market(marketId)) : List.of());
    for (StoredEvent stored :
        journal.scan(sieve.start(), head, MAY_MOVE.inStreams(Streams.account(marketId, "")))) {
      var event = (AccountEvent) stored.decode();
      if (!sieve.counts(stored.position(), event)) {
        holdings.merge(event.accountId(), -event.certificatesChange(), Long::sum);
      }
    }
    for (Event staged : transaction.staged()) {
      if (staged instanceof AccountEvent event && sieve.counts(head + 1, event)) {
        holdings.merge(event.accountId(), event.certificatesChange(), Long::sum);
      }
    }
    holdings.values().removeIf(held -> held == 0);
    return holdings;
  }

  /** When the market's first account was opened; empty if it has none. */
  Optional<Instant> firstOpening(String marketId) {
    long created = journal.first(Streams.market(marketId)).orElseThrow().position();
    Iterator<StoredEvent> openings =
        journal
            .scan(created, journal.head(), Selection.of(AccountOpened.class).inMarket(marketId))
            .iterator();
    return openings.hasNext() ? Optional.of(openings.next().decode().at()) : Optional.empty();
  }

  /** Takes a market's movements in order, and says which of them count. */
  private static final class Sieve {
    private final RecordPoint point;
    private final Map<Integer, Instant> roundTimes = new HashMap<>();
    private final Set<Long> lateInvoices = new HashSet<>();
    private long wellBefore;

    Sieve(RecordPoint point, List<StoredEvent> ofMarket) {
      this.point = point;
      for (StoredEvent stored : ofMarket) {
        Event event = stored.decode();
        wellBefore =
            event.at().isBefore(point.time().minus(MARGIN)) ? stored.position() : wellBefore;
        if (event instanceof RoundStarted started) {
          roundTimes.put(started.round(), started.roundAt());
        }
      }
    }

    /** A position up to which everything counts. */
    long start() {
      return requireNonNullElse(point.position(), wellBefore);
    }

    boolean counts(long position, AccountEvent event) {
      if (event instanceof Correction correction && correction.undoneInvoice() != null) {
        return !lateInvoices.contains(correction.undoneInvoice());
      } else if (event instanceof Correction correction && correction.since() != null) {
        return !correction.since().isAfter(point.time());
      }
      // A record time at or in a round counts the holdings after its settlement.
      boolean counts =
          point.includes(
              position,
              event instanceof OrderExecuted executed
                  ? roundTimes.getOrDefault(executed.round(), event.at())
                  : event.at());
      if (!counts) {
        event
            .effect()
            .map(Effect::billing)
            .ifPresent(billing -> lateInvoices.add(billing.number()));
      }
      return counts;
    }
  }
}
