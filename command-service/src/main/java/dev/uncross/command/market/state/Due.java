package dev.uncross.command.market.state;

import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.Pending;
import java.time.Instant;

/** A piece of a market's scheduled work, and when it falls due. */
public sealed interface Due {
  Instant at();

  record RuleChange(Instant at, RuleChangeAnnounced change) implements Due {}

  record Exclusion(Instant at, String memberId) implements Due {}

  record Cancellation(Instant at, CancellationOrdered ordered) implements Due {}

  record Expiry(Instant at) implements Due {}

  record Round(Instant at) implements Due {}

  record DividendRecord(Instant at, Pending.Dividend dividend) implements Due {}

  record DividendPayment(Instant at, DividendRecorded dividend) implements Due {}

  record DividendTakeBack(Instant at, DividendCancelled dividend) implements Due {}

  record IdleCash(Instant at) implements Due {}

  record Opening(Instant at) implements Due {}
}
