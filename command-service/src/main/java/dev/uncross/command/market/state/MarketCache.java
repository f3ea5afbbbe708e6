package dev.uncross.command.market.state;

import static java.util.Comparator.comparing;

import dev.uncross.command.machinery.journal.StateCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketState;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Every market's state, as far as this node has read it. */
@Component
public class MarketCache extends StateCache<MarketState> {
  private final JournalReader reader;
  private final AtomicLong readTo = new AtomicLong();

  MarketCache(JournalReader reader) {
    super(Streams.MARKETS);
    this.reader = reader;
  }

  /** A market in a transaction, whether or not it has overdue work. */
  public MarketState in(Transaction transaction, String marketId) {
    return transaction
        .state(this, Streams.market(marketId))
        .orElseThrow(() -> Refusal.notFound("Market " + marketId));
  }

  /** All markets as far as this node knows, without asking the database. */
  public Stream<MarketState> known() {
    return cached(Streams.MARKETS);
  }

  /** All markets as they stand in the journal now. */
  public List<MarketState> all() {
    long head = reader.head();
    if (readTo.get() < head) {
      refresh(reader, reader.streamsUnder(Streams.MARKETS));
      readTo.accumulateAndGet(head, Math::max);
    }
    return known().sorted(comparing(MarketState::marketId)).toList();
  }

  @Override
  protected MarketState fold(@Nullable MarketState state, Event event, long position) {
    return MarketState.fold(state, (MarketEvent) event);
  }
}
