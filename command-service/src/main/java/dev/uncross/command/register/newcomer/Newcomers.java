package dev.uncross.command.register.newcomer;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.journal.StateCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.NewcomerState;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Every market's requests for an account, as far as this node has read them. */
@Component
public class Newcomers extends StateCache<NewcomerState> {
  private final JournalReader reader;

  Newcomers(JournalReader reader) {
    super(Streams.NEWCOMERS);
    this.reader = reader;
  }

  /** With whose personal data a request's details are erased. */
  static String ownerOf(String marketId, String requestId) {
    return Streams.newcomers(marketId) + "/" + requestId;
  }

  NewcomerState in(Transaction transaction, String marketId) {
    return transaction.state(this, Streams.newcomers(marketId)).orElse(NewcomerState.NONE);
  }

  /** Those of all markets, as the journal stands now. */
  Stream<NewcomerEvent.AccountRequested> allWaiting() {
    refresh(reader, reader.streamsUnder(Streams.NEWCOMERS));
    return cached(Streams.NEWCOMERS).flatMap(market -> market.waiting().values().stream());
  }

  @Override
  protected NewcomerState fold(@Nullable NewcomerState state, Event event, long position) {
    return requireNonNullElse(state, NewcomerState.NONE).after((NewcomerEvent) event);
  }
}
