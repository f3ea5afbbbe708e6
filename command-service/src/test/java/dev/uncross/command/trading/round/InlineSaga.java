package dev.uncross.command.trading.round;

import dev.uncross.command.market.state.RoundEnd;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.RoundEvent;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import java.util.HashMap;
import java.util.Map;
import org.axonframework.commandhandling.gateway.CommandGateway;

/** Gives the saga its events on the caller's thread, in place of Axon's processor. */
public final class InlineSaga implements RoundEnd {
  private static final Selection EVENTS = Selection.of(RoundEvent.class);

  private final JournalReader reader;
  private final CommandGateway commands;
  private final Map<String, TradingRoundSaga> sagas = new HashMap<>();
  private long reached;

  InlineSaga(JournalReader reader, CommandGateway commands) {
    this.reader = reader;
    this.commands = commands;
  }

  @Override
  public void await(String marketId, int round) {
    finishRounds();
  }

  public void finishRounds() {
    while (reached < reader.head()) {
      long from = reached;
      reached = reader.head();
      reader.scan(from, reached, EVENTS).forEach(stored -> handle((RoundEvent) stored.decode()));
    }
  }

  private void handle(RoundEvent event) {
    TradingRoundSaga saga = sagas.computeIfAbsent(event.roundId(), id -> new TradingRoundSaga());
    if (event instanceof RoundStarted started) {
      saga.on(started, commands);
    } else if (event instanceof RoundPriced priced) {
      saga.on(priced, commands);
    } else if (event instanceof AllocationsRecorded recorded) {
      saga.on(recorded, commands);
    } else if (event instanceof AllocationsSettled settled) {
      saga.on(settled, commands);
    }
  }
}
