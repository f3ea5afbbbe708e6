package dev.uncross.command.trading.round;

import static dev.uncross.command.Given.M;
import static dev.uncross.command.Given.STARTED;
import static dev.uncross.command.Given.WEDNESDAY;
import static dev.uncross.command.Given.priced;

import dev.uncross.command.Given;
import dev.uncross.command.trading.round.RoundCommand.FinishRound;
import dev.uncross.command.trading.round.RoundCommand.PriceRound;
import dev.uncross.command.trading.round.RoundCommand.SettleChunk;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.Allocation;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import java.util.List;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.test.saga.SagaTestFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TradingRoundSagaTest {
  private static final Allocation ALLOCATION = new Allocation("a", "o", 10, 1);

  private final SagaTestFixture<TradingRoundSaga> saga =
      new SagaTestFixture<>(TradingRoundSaga.class);

  @BeforeEach
  void giveItAGateway() {
    saga.registerCommandGateway(CommandGateway.class);
  }

  @Test
  void aStartedRoundIsPriced() {
    saga.givenNoPriorActivity()
        .whenPublishingA(STARTED)
        .expectActiveSagas(1)
        .expectDispatchedCommands(new PriceRound(M, 1));
  }

  @Test
  void aRoundWithoutTradesIsFinishedAtOnce() {
    saga.givenAPublished(STARTED)
        .whenPublishingA(priced(0))
        .expectDispatchedCommands(new FinishRound(M, 1));
  }

  @Test
  void eachChunkIsSettled() {
    saga.givenAPublished(STARTED)
        .andThenAPublished(priced(2))
        .whenPublishingA(recorded(2))
        .expectDispatchedCommands(new SettleChunk(M, 1, 2, 2));
  }

  @Test
  void theRoundIsNotFinishedWhileAChunkIsLeft() {
    saga.givenAPublished(STARTED)
        .andThenAPublished(priced(2))
        .whenPublishingA(settled(1))
        .expectNoDispatchedCommands();
  }

  @Test
  void theLastChunkFinishesTheRound() {
    saga.givenAPublished(STARTED)
        .andThenAPublished(priced(2))
        .andThenAPublished(settled(1))
        .whenPublishingA(settled(2))
        .expectDispatchedCommands(new FinishRound(M, 1));
  }

  @Test
  void anotherMarketsRoundIsNoneOfItsBusiness() {
    saga.givenAPublished(STARTED)
        .andThenAPublished(priced(1))
        .whenPublishingA(new AllocationsSettled("other", 1, 1, 1, WEDNESDAY))
        .expectNoDispatchedCommands();
  }

  @Test
  void aSettledRoundEndsTheSaga() {
    saga.givenAPublished(STARTED).whenPublishingA(Given.SETTLED).expectActiveSagas(0);
  }

  private static AllocationsRecorded recorded(int chunk) {
    return new AllocationsRecorded(M, 1, chunk, new Price(1), List.of(ALLOCATION), WEDNESDAY);
  }

  private static AllocationsSettled settled(int chunk) {
    return new AllocationsSettled(M, 1, chunk, 1, WEDNESDAY);
  }
}
