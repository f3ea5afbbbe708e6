package dev.uncross.command.market.control;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.RunRound;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import java.time.Instant;
import java.util.List;
import org.springframework.stereotype.Component;

/** Starts a round by hand on a closed book. The saga takes it from there. */
@Component
public class RunningRound
    implements UseCase.Approved<RunningRound.Request, RunningRound.StartedRound> {

  private final Markets markets;

  RunningRound(Markets markets) {
    this.markets = markets;
  }

  public record Request(String marketId) {}

  public record StartedRound(int number, String status, Instant roundAt) {}

  @Override
  public StartedRound decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    RoundStarted started =
        transaction.ask(new RunRound(request.marketId(), transaction.now()), RoundStarted.class);
    return new StartedRound(started.round(), "RUNNING", started.roundAt());
  }

  @Override
  public List<?> figures(StartedRound answer) {
    return List.of(answer.number());
  }
}
