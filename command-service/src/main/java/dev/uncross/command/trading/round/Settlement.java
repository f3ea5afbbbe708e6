package dev.uncross.command.trading.round;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.uncross.command.account.state.AccountCommand.ExecuteOrder;
import dev.uncross.command.trading.round.SettlementCommand.Executions;
import dev.uncross.command.trading.round.SettlementCommand.RecordAllocations;
import dev.uncross.command.trading.round.SettlementCommand.Settle;
import dev.uncross.shared.round.SettlementEvent;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.CreationPolicy;
import org.jspecify.annotations.Nullable;

/** One chunk of a round's allocations. It hands them out for execution exactly once. */
public class Settlement {
  @AggregateIdentifier @Nullable String stream;
  private @Nullable AllocationsRecorded unsettled;

  @CommandHandler
  @CreationPolicy(AggregateCreationPolicy.ALWAYS)
  void handle(RecordAllocations command) {
    apply(
        new AllocationsRecorded(
            command.marketId(),
            command.round(),
            command.chunk(),
            command.price(),
            command.allocations(),
            command.now()));
  }

  @CommandHandler
  Executions handle(Settle command) {
    AllocationsRecorded chunk = unsettled;
    if (chunk == null) {
      return new Executions(List.of());
    }
    apply(
        new AllocationsSettled(
            chunk.marketId(),
            chunk.round(),
            chunk.chunk(),
            chunk.allocations().size(),
            command.now()));
    return new Executions(
        chunk.allocations().stream()
            .map(
                allocation ->
                    new ExecuteOrder(
                        chunk.marketId(),
                        chunk.round(),
                        allocation,
                        chunk.price(),
                        command.fees(),
                        command.now()))
            .toList());
  }

  @EventSourcingHandler
  void on(SettlementEvent event) {
    stream = event.stream();
    unsettled = event instanceof AllocationsRecorded recorded ? recorded : null;
  }
}
