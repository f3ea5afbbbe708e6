package dev.uncross.command.custody.dividend;

import dev.uncross.command.account.state.AccountCommand.PayDividend;
import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import java.util.List;

/** What a chunk of {@link Entitlements} can be told. */
sealed interface EntitlementsCommand extends AggregateCommand {
  String marketId();

  int dividend();

  int chunk();

  @Override
  default String stream() {
    return Streams.entitlements(marketId(), dividend(), chunk());
  }

  record RecordEntitlements(
      String marketId, int dividend, int chunk, List<Entitlement> entitlements, Instant now)
      implements EntitlementsCommand {}

  /** Answers with the payments to send in the same transaction: none the second time. */
  record PayEntitlements(String marketId, int dividend, int chunk, Instant now)
      implements EntitlementsCommand {}

  record DividendPayments(List<PayDividend> commands) {}

  /** Answers with the entitlements to take back in the same transaction: none the second time. */
  record TakeBackEntitlements(String marketId, int dividend, int chunk, Instant now)
      implements EntitlementsCommand {}

  record PaidEntitlements(List<Entitlement> entitlements) {}
}
