package dev.uncross.command.trading.round;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.uncross.command.trading.round.RoundCommand.FinishRound;
import dev.uncross.command.trading.round.RoundCommand.PriceRound;
import dev.uncross.command.trading.round.RoundCommand.SettleChunk;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.RoundEvent;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.modelling.saga.EndSaga;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.StartSaga;

/**
 * Takes a round from its start to its settlement.
 *
 * <p>A step's events commit before the saga's token does. After a crash in between, the saga sends
 * the step again, and the step finds itself done.
 */
public class TradingRoundSaga {
  private static final String ROUND = "roundId";

  @JsonProperty private int unsettledChunks;

  @StartSaga
  @SagaEventHandler(associationProperty = ROUND)
  void on(RoundStarted event, CommandGateway commands) {
    commands.sendAndWait(new PriceRound(event.marketId(), event.round()));
  }

  @SagaEventHandler(associationProperty = ROUND)
  void on(RoundPriced event, CommandGateway commands) {
    unsettledChunks = event.chunks();
    finishIfAllSettled(event, commands);
  }

  @SagaEventHandler(associationProperty = ROUND)
  void on(AllocationsRecorded event, CommandGateway commands) {
    // The whole plan comes before the first chunk's settlement, so none is counted off yet.
    commands.sendAndWait(
        new SettleChunk(event.marketId(), event.round(), event.chunk(), unsettledChunks));
  }

  @SagaEventHandler(associationProperty = ROUND)
  void on(AllocationsSettled event, CommandGateway commands) {
    unsettledChunks--;
    finishIfAllSettled(event, commands);
  }

  @EndSaga
  @SagaEventHandler(associationProperty = ROUND)
  void on(RoundSettled event) {}

  private void finishIfAllSettled(RoundEvent event, CommandGateway commands) {
    if (unsettledChunks == 0) {
      commands.sendAndWait(new FinishRound(event.marketId(), event.round()));
    }
  }
}
