package dev.uncross.command.trading.round;

import dev.uncross.command.account.state.AccountCommand.ExecuteOrder;
import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.Allocation;
import dev.uncross.shared.rules.Fees;
import java.time.Instant;
import java.util.List;

/** What a {@link Settlement} can be told. */
sealed interface SettlementCommand extends AggregateCommand {
  String marketId();

  int round();

  int chunk();

  @Override
  default String stream() {
    return Streams.settlement(marketId(), round(), chunk());
  }

  record RecordAllocations(
      String marketId, int round, int chunk, Price price, List<Allocation> allocations, Instant now)
      implements SettlementCommand {}

  /** Answers with the executions to send in the same transaction: none the second time. */
  record Settle(String marketId, int round, int chunk, Fees fees, Instant now)
      implements SettlementCommand {}

  record Executions(List<ExecuteOrder> commands) {}
}
